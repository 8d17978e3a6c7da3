import { type Area, intersection } from "../../../addin/workbook/sheet-range";
import type { Rule } from "../grid/rules";
import { fail, notImplemented } from "../wire/host-error";
import { found, type Place } from "./place";

function changeRules(place: Place, change: (rules: Rule[]) => unknown): void {
  const { rules } = place.writableSheet;
  change(rules.all);
  rules.invalidate();
  place.grid.redrawSoon();
}

function readable(rule: Rule, property: Rule["unreadable"], value: string): string {
  return found(rule.unreadable === property ? null : value);
}

class ConditionalFormat {
  constructor(
    private readonly place: Place,
    private readonly rule: Rule,
  ) {}

  get Type(): string {
    return readable(this.rule, "type", "Custom");
  }
  /** Microsoft describes the id as the priority, so here it shifts whenever other rules come and go. */
  get Id(): string {
    return String(this.Priority);
  }
  get Priority(): number {
    return this.place.sheet.rules.all.indexOf(this.rule);
  }
  set Priority(priority: number) {
    changeRules(this.place, (rules) => rules.splice(priority, 0, ...rules.splice(this.Priority, 1)));
  }
  set StopIfTrue(stop: boolean) {
    changeRules(this.place, () => (this.rule.stopIfTrue = stop));
  }

  get Custom(): object {
    const { place, rule } = this;
    const restyle = (style: Rule["style"]) => changeRules(place, () => Object.assign(rule.style, style));
    return {
      Rule: {
        get Formula() {
          const formula = readable(rule, "formula", rule.formula);
          return place.grid.switches.translatedRules ? formula.replaceAll("ISTEXT(", "ISTTEXT(") : formula;
        },
        set Formula(formula: string) {
          changeRules(place, () => (rule.formula = formula));
        },
      },
      Format: {
        Fill: {
          set Color(fill: string) {
            restyle({ fill });
          },
        },
        Font: {
          set Color(color: string) {
            restyle({ color });
          },
          set Bold(bold: boolean) {
            restyle({ bold });
          },
        },
      },
    };
  }

  Delete(): void {
    if (this.rule.unreadable === "delete") fail("GeneralException", "An internal error has occurred.");
    const position = found(this.Priority < 0 ? null : this.Priority);
    changeRules(this.place, (rules) => rules.splice(position, 1));
  }
}

export class ConditionalFormatCollection {
  constructor(
    private readonly place: Place,
    private readonly areas: readonly Area[],
  ) {}

  get items(): ConditionalFormat[] {
    const overlaps = (area: Area) => this.areas.some((own) => intersection(own, area));
    const rules = this.place.sheet.rules.all.filter((rule) => rule.areas.some(overlaps));
    return rules.map((rule) => new ConditionalFormat(this.place, rule));
  }

  GetCount(): number {
    return this.items.length;
  }
  GetItemAt(index: number): ConditionalFormat {
    return found(this.items[index]);
  }
  GetItem(id: string): ConditionalFormat {
    return new ConditionalFormat(this.place, found(this.place.sheet.rules.all[Number(id)]));
  }

  Add(type: string): ConditionalFormat {
    if (type !== "Custom") notImplemented(`the conditional format ${type}`);
    const rule: Rule = { areas: this.areas, style: {}, formula: "", stopIfTrue: false };
    changeRules(this.place, (rules) => rules.unshift(rule));
    return new ConditionalFormat(this.place, rule);
  }
}
