// Where a value starts afresh: it is parsed, rounded, printed, or given an exact type.
import { type CallExpression, type Expression, spanOf } from "../../../syntax/expression";
import type { ValueType } from "../../evaluation/semantics";
import { type Conversion, placesKept, type Product, type Rounding } from "../../library/meaning";
import { type Input, inputsOf, rootOf, type Step, type Term } from "../terms";
import { suggests } from "../../evidence/names";
import { operandIn } from "../graph/callSites";
import { input, madeOf, moved, stepAt, textOf, wholeType } from "./making";
import { placesOfPiece } from "./pieces";
import type { Context } from "./context";

const EXACT_TYPES: Partial<Record<Conversion["target"], ValueType>> = {
  rational: "rational",
  decimal: "decimal",
  library: "decimal",
  whole: "integer",
};

export function converted(
  operand: Term,
  call: CallExpression,
  { target, takes, operand: given }: Conversion,
  context: Context,
): Term {
  if (target === "float") return asFloat(asPiece(operand, given, context), call, takes, context);
  const type = EXACT_TYPES[target];
  if (!type) return input(call, context, { names: ["json"] });
  return madeOf([operand], stepAt(call, `made by ${call.name}`), context, {
    type,
    shown: type === "integer" ? "whole" : undefined,
  });
}

/** Takes in how text was cut out of other text, which may leave no room for a point. */
function asPiece(term: Term, operand: Expression, { node, subject }: Context): Term {
  const text =
    term.kind === "input" && (term.type ?? "text") === "text" && node && operandIn(node.inputs, operand);
  const places = text ? placesOfPiece(text, subject) : undefined;
  return term.kind === "input" && places !== undefined ? { ...term, type: "text", bounds: { places } } : term;
}

function asFloat(operand: Term, call: CallExpression, takes: Conversion["takes"], context: Context): Term {
  const own = operand.kind === "input" ? operand : undefined;
  // What is parsed is text, whatever is stored under that name.
  if (own?.uninformed && own.type !== "text" && own.type !== "decimal" && takes === "text")
    return asFloat(own.uninformed, call, takes, context);
  const { type } = operand;
  // A `number` that is parsed all the same is most likely text after all.
  if (type === "float" && (!own || own.shown || takes !== "text")) return operand;
  const made = (message: string, known: Partial<Input>): Input => {
    const result = madeOf([operand], stepAt(call, message), context, { type: "float", ...known });
    return own
      ? { ...result, key: `float(${own.key})`, root: rootOf(own), steps: [...own.steps, ...result.steps] }
      : result;
  };
  const converts = `converted by ${call.name}`;
  if (type === "time") return made(converts, { shown: "measured", demoted: "time" });
  if (own?.isColumn && own.isByHabit)
    return made(converts, { shown: "whole", isColumn: true, isByHabit: true });
  if (type === "integer")
    return made(converts, {
      shown: own?.shown ?? "count",
      bounds: own?.bounds,
      roundedFrom: own?.roundedFrom,
    });
  if (type === "decimal")
    return made(converts, {
      shown: context.subject.language.everyNumberIsFloat && !own?.isColumn ? "converted" : "decimal",
      bounds: own?.bounds,
      demoted: "decimal",
    });
  if (type === "rational") return made(converts, { shown: "lost" });
  const { places } = own?.bounds ?? {};
  const isFromText = type === "text" || (own !== undefined && suggests(own, "text"));
  const read =
    takes === "text" ? "parsed" : takes === "anything" && type !== "text" ? "coerced" : "converted";
  const shown =
    type === "text" && own?.shown === "lost"
      ? "lost"
      : places === undefined
        ? read
        : places > 0
          ? "decimal"
          : "whole";
  const message = isFromText || takes === "text" ? "parsed from text" : `parsed or ${converts}`;
  const demoted = own?.isColumn && shown === "decimal" ? "decimal" : undefined;
  return made(message, { shown, isFromText, bounds: own?.bounds, demoted });
}

/** `fdiv` makes a float of its receiver, and any arithmetic but `+` of a control's text, or a driver's for a column. */
export function coerced(
  term: Term,
  operand: Expression,
  operator: string,
  site: CallExpression,
  context: Context,
): Term {
  const isDemoted = site.name === "fdiv" && operand === site.receiver && term.type === "decimal";
  const float = isDemoted ? asFloat(term, site, undefined, context) : undefined;
  if (float?.kind === "input") return { ...float, expression: { kind: "opaque", ...spanOf(operand) } };
  // A decimal object turns into its text first.
  const isText =
    term.type === "text" || (term.type === "decimal" && context.subject.language.coercesOperands);
  if (term.kind !== "input" || !isText || /^(\+|sum)$/.test(operator)) return term;
  if (term.isEntry)
    return { ...asFloat(term, site, "anything", context), expression: term.expression } as Term;
  if (!term.isColumn) return term;
  const shown = term.shown ?? (term.bounds?.places === 0 ? "whole" : "decimal");
  return moved({ ...term, type: "float", shown }, site, `read as a number by ${site.name}`);
}

/** Rounding cures whatever error came before it. */
export function roundedOff(
  operand: Term,
  call: CallExpression,
  rounding: Rounding & { viaText?: boolean },
  context: Context,
): Term {
  const places = placesKept(rounding);
  const made = (message: string, known: Partial<Input>, kind: Step["kind"] = "rounded"): Input =>
    madeOf([operand], stepAt(call, message, kind), context, known);
  const roundedFrom = { term: operand, call, rounding };
  if (operand.type === "time")
    return made(
      "rounded",
      call.name === "to_i" ? { type: "integer", shown: "count", names: ["epoch"] } : { type: "time" },
    );
  if (places !== undefined && places <= 0) {
    const isRead =
      operand.kind === "input" &&
      operand.type !== "float" &&
      (rounding.viaText === true || /to_i|Integer/.test(call.name));
    const whole = { type: wholeType(context), roundedFrom };
    return isRead
      ? madeOf([operand], stepAt(call, "read as a whole number"), context, { ...whole, shown: "whole" })
      : made("rounded to a whole number", { ...whole, shown: "count" }, "made whole");
  }
  if (operand.type === "integer") return operand;
  const message = places === undefined ? "rounded" : roundedTo(places);
  if (operand.type !== "float")
    return made(message, {
      type: operand.type,
      why: undefined,
      shown: operand.type || places !== undefined ? undefined : "lost",
      bounds: { places },
      roundedFrom,
    });
  return made(message, {
    type: "float",
    shown: places === undefined ? "lost" : "decimal",
    bounds: { places },
    roundedFrom,
  });
}

export function roundedTo(places: number): string {
  return `rounded to ${places} ${places === 1 ? "place" : "places"}`;
}

export function printed(
  operand: Term | undefined,
  call: CallExpression,
  field: Rounding | undefined,
  context: Context,
): Input {
  // A value that is handled as text is no longer what the project's habit says of its name.
  const isWhole =
    operand &&
    inputsOf(operand).every(({ shown, isByHabit }) => (shown === "whole" && !isByHabit) || shown === "count");
  const places = field ? placesKept(field) : operand?.kind === "input" && isWhole ? 0 : undefined;
  return madeOf(operand ? [operand] : [], stepAt(call, "printed", "printed"), context, {
    type: "text",
    bounds: { places, values: !field && operand?.kind === "input" ? operand.bounds?.values : undefined },
    printedFrom: field ? undefined : operand,
    root: !field && operand?.kind === "input" ? rootOf(operand) : undefined,
    steps: [],
  });
}

export function produced(product: Product, call: CallExpression, context: Context): Input {
  const facts: Record<Product, [message: string, known: Partial<Input>]> = {
    count: ["counted", { type: wholeType(context), shown: "count" }],
    measurement: [
      "measured",
      { shown: "measured", type: context.subject.language.everyNumberIsFloat ? "float" : undefined },
    ],
    chance: ["drawn", { type: "float", shown: "measured", bounds: { isBelowOne: true } }],
    time: ["made", { type: "time" }],
    text: ["made", { type: "text" }],
    entry: ["typed in, and read", { type: "text", isEntry: true }],
    "parsed entry": ["typed in, and read", { type: "float", shown: "parsed", isFromText: true }],
    decimal: ["made", { type: "decimal" }],
    rational: ["made", { type: "rational" }],
  };
  const [verb, known] = facts[product];
  const why = stepAt(call, `${verb} by ${call.name}`, product === "count" ? "counted" : undefined);
  // In `form.price.value`, it is the control's name that says what is typed.
  if (/entry/.test(product) && call.receiver)
    known.names = [call, call.receiver].map((part) => textOf(part, context));
  return input(call, context, Object.assign(known, { why, steps: [why] }));
}
