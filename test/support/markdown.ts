type Line = readonly (string | number)[];

export function markdownTable(header: Line, rows: readonly Line[]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
