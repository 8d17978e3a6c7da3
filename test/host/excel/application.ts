import type { Switches } from "../switches";

const DAY_MS = 86_400_000;

/** `workbook.application`: how this Excel writes numbers and dates. */
export class Application {
  constructor(private readonly switches: Switches) {}

  get DecimalSeparator(): string {
    return this.switches.decimalSeparator;
  }
  get CultureInfo(): object {
    return { DatetimeFormat: { ShortDatePattern: this.switches.shortDatePattern } };
  }
}

/** `workbook.functions`. Like the worksheet's own, DATE counts in the workbook's date system. */
export class WorksheetFunctions {
  constructor(private readonly switches: Switches) {}

  Date(year: number, month: number, day: number): object {
    const dayZero = this.switches.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    return { Value: (Date.UTC(year, month - 1, day) - dayZero) / DAY_MS, Error: null };
  }
}
