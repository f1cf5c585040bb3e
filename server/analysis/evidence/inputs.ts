import { LIMITS } from "../../../shared/limits";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { isArithmetic } from "../fixes/arithmetic";
import { isToInteger } from "../languages/meaning";
import { isMeasured, type NameSense, senseOf } from "./vocabulary";

/**
 * Where a number that is not constant comes from.
 * - `decimal`: parsed decimal text, or money
 * - `perhaps-decimal`: a name or a conversion that is as often used for integers
 * - `whole`: an integer that someone wrote: parsed, or a sum in cents
 * - `count`: any other integer
 * - `measured`: a clock, a random number, a colour or geometry
 */
export type Origin = "decimal" | "perhaps-decimal" | "whole" | "count" | "measured" | "unknown";

export interface Source {
  origin: Origin;
  /** Its type, where the file shows it. In Ruby, anything else may be a BigDecimal. */
  type: "float" | "integer" | undefined;
}

const COUNTERS = /^(size|length|count)$/;
const INTEGER_PARSERS = /^(to_i|Integer|parseInt)$/;
const NAMED_ORIGINS: Record<NameSense, Origin> = {
  money: "decimal",
  "perhaps-money": "perhaps-decimal",
  "minor-units": "whole",
  whole: "count",
};

/** The expression, then what each name in turn was assigned. */
function definitionsOf(expression: Expression): Expression[] {
  const chain = [expression];
  for (let last = expression; last.kind === "name" && chain.length < LIMITS.nesting; chain.push(last)) {
    if (last.binding.kind !== "assigned-once") break;
    last = last.binding.value;
  }
  return chain;
}

export function definitionOf(expression: Expression): Expression {
  return definitionsOf(expression).at(-1) ?? expression;
}

export function sourceOf(expression: Expression, analysis: Analysis): Source {
  const { evaluator, language, file } = analysis;
  const names = definitionsOf(expression);
  const definition = names.at(-1) ?? expression;
  const meaning = evaluator.meaningOf(definition);
  const parsed = meaning?.kind === "conversion" && meaning.target === "float" ? meaning.operand : undefined;
  const truncated = meaning?.kind === "rounding" && isToInteger(meaning) ? meaning.operand : undefined;
  const read = parsed ?? truncated;
  if (read) names.push(...definitionsOf(read));
  const counted = names.some((name) => name.kind === "call" && COUNTERS.test(name.name));
  const isInteger = truncated !== undefined || (counted && !parsed);
  const type = parsed || language.everyNumberIsFloat ? "float" : isInteger ? "integer" : undefined;
  const inCents = names.some(
    (name) => name.kind === "opaque" && senseOf(file.textOf(name)) === "minor-units",
  );
  const senses = names.map((name) =>
    read && name === definition ? undefined : senseOf(lastName(name, analysis)),
  );
  const sense =
    inCents || senses.includes("minor-units") ? "minor-units" : senses.find((found) => found !== undefined);
  const isMoney = sense === "money" || sense === "minor-units";

  if (!isMoney && names.some((name) => isMeasured(file.textOf(name)))) return { origin: "measured", type };
  if (counted) return { origin: "count", type };
  if (read && isArithmetic(definitionOf(read))) return { origin: truncated ? "count" : "unknown", type };
  if (truncated) {
    const isParsed = definition.kind === "call" && INTEGER_PARSERS.test(definition.name) && sense !== "whole";
    return { origin: isParsed ? "whole" : "count", type };
  }
  if (sense && (!parsed || sense !== "perhaps-money"))
    return { origin: type ? NAMED_ORIGINS[sense] : "unknown", type };
  if (!parsed) return { origin: "unknown", type };
  return {
    origin:
      definition.kind === "call" && definition.form === "unary" && !sense ? "perhaps-decimal" : "decimal",
    type,
  };
}

/** The `price` of `price`, `item.price`, `getPrice()` or `row["price"]`. */
function lastName(expression: Expression, { file }: Analysis): string {
  if (expression.kind === "name") return expression.name;
  if (expression.kind === "opaque") return /^[@$]*\w+$/.exec(file.textOf(expression))?.[0] ?? "";
  if (expression.kind !== "call" || isArithmetic(expression)) return "";
  if (expression.form !== "index") return expression.name;
  const [key] = expression.args;
  if (key?.kind === "value") return file.textOf(key);
  return expression.receiver?.kind === "name" ? expression.receiver.name : "";
}
