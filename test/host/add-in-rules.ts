/** What Office asks of a manifest and of functions.json beyond their schemas. Each rule names its source. */
import { DOMParser, type Element } from "@xmldom/xmldom";
import type { Metadata } from "./functions/metadata";

/** Why Office would refuse the manifest, or drop a part of it. */
export function manifestFaults(xml: string): string[] {
  const document = new DOMParser().parseFromString(xml, "text/xml");
  const all = (name: string): Element[] => [...document.getElementsByTagName(name)];
  const count = (parent: Element, name: string): number => parent.getElementsByTagName(name).length;
  const faults: string[] = [];
  // Reported by users of Microsoft's validator, as "Manifest Version Too Low".
  if (all("Version").some(({ textContent }) => !(parseInt(textContent ?? "") >= 1)))
    faults.push("The version is below 1.0.");
  // The manifest reference, OfficeMenu; OfficeDev/office-js#2601.
  if (all("OfficeMenu").some((menu) => count(menu, "Control") !== 1))
    faults.push("A context menu takes one control. Put the commands in a Menu.");
  // The manifest reference, Host; certification policy 1120.5.3.
  if (all("Host").some((host) => host.hasAttribute("xsi:type") && count(host, "DesktopFormFactor") === 0))
    faults.push("A host needs a DesktopFormFactor.");
  if (
    all("DesktopFormFactor").some((form) => count(form, "FunctionFile") === 0 || count(form, "Control") === 0)
  )
    faults.push("A DesktopFormFactor needs a FunctionFile and a command.");
  return faults;
}

/** Why Office or its store would refuse the formulas of a published site. */
export function metadataFaults({ functions, enums }: Metadata): string[] {
  return [
    // github.com/dev20260320/office-js-customenum-repro: on Windows they fail to install in a second workbook.
    ...(enums || functions.some(({ parameters }) => parameters.some(({ customEnumId }) => customEnumId))
      ? ["Custom enums are reported to break the formulas in a second workbook."]
      : []),
    // "Naming and localization for custom functions".
    ...(["id", "name"] as const).flatMap((key) =>
      functions
        .map((entry) => entry[key])
        .filter((word, place, all) => !/^[A-Z][A-Z\d._]{2,127}$/i.test(word) || all.indexOf(word) < place)
        .map((word) => `The ${key} ${word} is invalid or repeated.`),
    ),
    // Certification policy 1120.5.1.
    ...functions.flatMap(({ id, helpUrl }) =>
      helpUrl?.startsWith("https://") ? [] : `${id} has no helpUrl.`,
    ),
  ];
}
