// Where a number is so small that it prints with an exponent.
import { floatLiteral } from "../../../../shared/literal";
import { type Expression, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { type Evidence, guessed, isMoney, namingOf, shown } from "../../evidence";
import { inputsOf, type Term } from "../../flow/terms";
import type { Example } from "../../repro/example";

/** The largest power of ten that the language prints with an exponent. */
export function firstExponent({ language }: Analysis): { places: number; digits: string; text: string } {
  let places = 1;
  const text = (): string => language.numbers.print(Number(`1e-${places}`));
  while (!text().includes("e")) places++;
  return { places, digits: `0.${"1".padStart(places, "0")}`, text: text() };
}

export function printingOf(digits: string, site: Expression, { evaluator }: Analysis): Example {
  const result: Expression = { kind: "number", ...spanOf(site), text: digits, literal: floatLiteral(digits) };
  return { result, evaluator, right: { type: "string", value: digits } };
}

export function smallnessEvidence(
  number: Term,
  places: number,
  { language }: Analysis,
): Evidence | undefined {
  const own = number.kind === "input" ? number : undefined;
  const isBounded =
    /^(whole|count|scale)$/.test(own?.shown ?? "") || (own?.bounds?.places ?? places) < places;
  if (number.kind === "constant" || isBounded || (number.type ?? "float") !== "float") return undefined;
  if (own?.declared && own.type !== "float" && !own.declared.names.includes("number")) return undefined;
  // A price has cents at most, while an `amount` may be one of coins.
  const money = [number, ...inputsOf(number)].map(namingOf).filter(isMoney);
  if (money.some(({ sense }) => sense !== "perhaps-money")) return undefined;
  if (money.length > 0) return guessed("that so small an amount occurs");
  return number.type === "float" || language.everyNumberIsFloat
    ? shown("a float of any size is printed")
    : guessed("that it is a Float", number.names.at(-1));
}
