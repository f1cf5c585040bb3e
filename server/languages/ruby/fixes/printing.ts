// Where Ruby makes text of a number, and how a BigDecimal or a Rational keeps its digits there.
import { type Code, primary, sent, skipsOnNil } from "../../../analysis/fixes/code";
import type { FixContext } from "../../../analysis/fixes/context";
import type { Printing } from "../../../analysis/fixes/exact/exactType";
import { isInSight, samplesOf } from "../../../analysis/fixes/samples";
import { placesKept, type Rounding } from "../../../analysis/library/meaning";
import type { CallExpression, Expression } from "../../../syntax/expression";
import type { ExactClass } from "./operations";

const STREAMS = /^(\$std(out|err)|STD(OUT|ERR)|Kernel)$/;

export function printingOf(name: ExactClass, value: Expression, context: FixContext): Printing | undefined {
  const { file, evaluator, language } = context;
  const parent = file.parentOf(value);
  // `puts`, `join` and `%` take each element of a list as they would take it alone.
  const given = parent?.kind === "array" ? parent : value;
  const call = file.parentOf(given);
  const meaning = call && evaluator.meaningOf(call);
  const field = meaning?.kind === "formatting" && meaning.fields.find(({ operand }) => operand === value);
  if (field) return formatted(name, field, context);
  // A Rational has no way to write its decimal digits.
  if (name === "Rational") return undefined;
  const write = (code: Code): Code => sent(code, `to_s(${file.quote()}F${file.quote()})`);
  const surroundings = language.surroundings(file);
  if (surroundings.standOf(value) === "template") return { write };
  if (call?.kind !== "call" || call.customised || call.block || skipsOnNil(call, file)) return undefined;
  if (call.receiver === given) {
    if (given !== value) return call.name === "join" ? { write } : undefined;
    return meaning?.kind === "formatting" ? { call, write } : undefined;
  }
  const isSole = given === value && !call.receiver && call.args.length === 1 && !call.options?.size;
  if (isSole && call.name === "String") return { call, write };
  // `p` would put the digits in quotes.
  if (isSole && /^pp?$/.test(call.name) && surroundings.standOf(call) === "discarded")
    return { call, write: (code) => primary(`puts ${write(code).text}`) };
  const takesLists = /^(puts|%)$/.test(call.name);
  const isText = meaning?.kind === "formatting" || isOutput(call, context);
  return isText && call.args.includes(given) && (given === value || takesLists) ? { write } : undefined;
}

function isOutput({ name, receiver }: CallExpression, { file }: FixContext): boolean {
  return receiver
    ? /^(puts|print|write|<<)$/.test(name) && STREAMS.test(file.textOf(receiver))
    : /^(puts|print|warn)$/.test(name);
}

/** `%f` makes a Float of a BigDecimal, but writes a Rational exactly. It rounds a tie otherwise than a Float's. */
function formatted(name: ExactClass, field: Rounding, context: FixContext): Printing | undefined {
  const { operand } = field;
  const places = placesKept(field);
  if (places === undefined || !isInSight(operand, context)) return undefined;
  const scale = 10n ** BigInt(places);
  if (samplesOf(operand, context).some(({ paper }) => !paper || paper.mul(scale).d === 2n)) return undefined;
  return { write: (code) => (name === "Rational" ? code : sent(code, "to_r")), isLastResort: true };
}
