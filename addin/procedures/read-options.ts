import { checkChoice } from "../../engine/core/options";
import { collectSettings } from "../cells/settings";
import type { Option } from "./option";
import { isOptionName, type OptionName, OPTIONS, type Options } from "./options";
import type { Offer, Request } from "./procedure";

/** What a request asks for, checked. */
export interface Choices {
  /** "" if the procedure has no methods. */
  readonly method: string;
  readonly options: Options;
  /** About options that have no effect. */
  readonly warnings: readonly string[];
}

export function optionNames({ input, options }: Offer, method: string): OptionName[] {
  return [...new Set([...options(method), ...input.options])];
}

/** @param others options that the caller acts on itself */
export function readOptions(offer: Offer, request: Request, others: readonly OptionName[] = []): Choices {
  const methods = request.method === undefined ? offer.methods : undefined;
  const named = request.pairs.find(([name]) => name.toLowerCase() === "method")?.[1];
  const method = methods ? checkChoice("method", named ?? methods[0], methods) : (request.method ?? "");
  const names = [...optionNames(offer, method), ...others];
  const lists = names.filter((name) => OPTIONS[name].type.isList);
  const settings = collectSettings(request.pairs, [...names, ...(methods ? ["method"] : [])], lists);
  const given = Object.keys(settings)
    .filter(isOptionName)
    .map((name): [OptionName, Option] => [name, OPTIONS[name]]);
  const values = given.map(([name, { type, argument }]) => [
    name,
    type.read(argument ?? name, [settings[name]].flat()),
  ]);
  const warnings = given.flatMap(([name, { needs }]) =>
    needs && !(needs in settings) && !offer.options(method).includes(name)
      ? `${name} has no effect without ${needs}. Give ${needs} too, or leave ${name} out.`
      : [],
  );
  return { method, options: Object.fromEntries(values), warnings };
}
