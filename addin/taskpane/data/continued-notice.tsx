import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { displayAddress, localAddress } from "../../workbook";
import { Notice } from "../parts/parts";
import type { Source } from "./source";

export function ContinuedNotice({
  source: { continued },
  onLoad,
}: {
  source: Source;
  onLoad: (address: string) => void;
}): ReactElement | null {
  if (!continued) return null;
  return (
    <Notice intent="warning">
      {"The data stops at a blank row, but these columns go on. "}
      <Link
        as="button"
        inline
        onClick={() => onLoad(displayAddress(continued))}
      >{`Use ${localAddress(continued)}`}</Link>
    </Notice>
  );
}
