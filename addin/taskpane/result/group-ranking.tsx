import { Link } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { rowsWhere } from "../../../engine/core/select";
import type { GroupRanking } from "../analysis/analysis";
import { groupChart } from "../analysis/expectation-charts";
import { seriesCharts } from "../analysis/series-chart";
import { type ChartLink, LinkedChart } from "../charts/linked-chart";
import { formatCell } from "../parts/format";
import { Fold, Hint } from "../parts/parts";
import { Figure, Paged } from "./tables";

/** The groups, the worst first, with the chart of the one last clicked. */
export function GroupRankingView({ groups, link }: { groups: GroupRanking; link: ChartLink }): ReactElement {
  const { title, cells, note } = groups.table;
  const [clicked, setClicked] = useState<number>();
  const shown = clicked ?? 0;
  const chartPlace = useRef<HTMLDivElement>(null);
  const chart = useMemo(() => {
    const rows = rowsWhere(groups.ofRow.length, (row) => groups.ofRow[row] === shown);
    const inTime = groups.series && seriesCharts(groups.series, groups.expectations)(rows[0]);
    return inTime ?? groupChart(groups.expectations, rows, formatCell(cells[shown + 1][0]));
  }, [groups, cells, shown]);
  useEffect(() => {
    if (clicked !== undefined) chartPlace.current?.scrollIntoView({ block: "center" });
  }, [clicked]);

  const row = (place: number): ReactElement => {
    const [name, ...values] = cells[place + 1].map(formatCell);
    return (
      <tr key={place}>
        <th scope="row">
          <Link
            as="button"
            inline
            style={{ fontSize: "inherit", minWidth: 24, fontWeight: place === shown ? "bold" : undefined }}
            aria-label={`Show the chart of ${name}`}
            aria-current={place === shown}
            onClick={() => setClicked(place)}
          >
            {name}
          </Link>
        </th>
        {values.map((text, column) => (
          <Figure key={column} text={text} />
        ))}
      </tr>
    );
  };
  return (
    <Fold title={title} open>
      <Paged title={title} headings={cells[0].map(formatCell)} count={cells.length - 1} row={row} />
      {note && <Hint>{note}</Hint>}
      <div ref={chartPlace}>
        <LinkedChart spec={chart} link={link} />
      </div>
    </Fold>
  );
}
