// Makes terms, and moves them along.
import { gathered } from "../../../../shared/gathered";
import type { Value } from "../../../../shared/runtime/value";
import { type Expression, opaque, type Span } from "../../../syntax/expression";
import { LONGEST_NAME } from "../../../syntax/names";
import { suggests } from "../../evidence/names";
import { exactOf, isInexactDecimal } from "../../evaluation/exactValues";
import type { ValueType } from "../../evaluation/semantics";
import { type Constant, type Input, inputsOf, type Shown, type Step, type Term } from "../terms";
import { copyOf } from "./copy";
import type { Context } from "./context";

const NO_CHOICES: Term["choices"] = new Map();
const TYPES: Partial<Record<Value["type"], ValueType>> = {
  float: "float",
  integer: "integer",
  decimal: "decimal",
  rational: "rational",
  time: "time",
  string: "text",
};
export const WEIGHTS = { lost: -1, plain: 0, unknown: 1, named: 2, inexact: 3, quotient: 4, decimal: 5 };
const DECIMALS: readonly Shown[] = ["parsed", "converted", "coerced", "decimal"];
/** Those of a value's parts that it keeps. */
const MOST_NAMES = 6;
/** A longer way keeps its two ends, as do its names. */
const MOST_STEPS = 32;
const MOST_PLACES = 12;

export function textOf({ start, end, home }: Span, { subject }: Pick<Context, "subject">): string {
  return subject.file.textOf({ start: Math.max(start, end - LONGEST_NAME), end, home });
}

export function stepAt({ start, end, home }: Span, message: string, kind?: Step["kind"]): Step {
  const step: Step = home ? { start, end, home, message } : { start, end, message };
  if (kind) step.kind = kind;
  return step;
}

export function constant(expression: Expression, context: Context, parts: Term[] = []): Constant {
  const evaluation = context.subject.evaluator.evaluate(expression);
  const value = context.subject.evaluator.valueOf(expression);
  const isInexact =
    evaluation.parting !== undefined || (exactOf(evaluation.paper)?.d !== 1n && isInexactDecimal(evaluation));
  return {
    kind: "constant",
    expression,
    type: value && TYPES[value.type],
    steps: [],
    names: expression.kind === "name" ? [expression.name] : [],
    choices: choicesOf(parts),
    weight: isInexact ? WEIGHTS.inexact : WEIGHTS.plain,
    parts,
  };
}

/** By default it is known only by the text of its site, which in another call or pass is another value. */
export function input(site: Span, context: Context, known?: Partial<Input>): Input {
  const text = textOf(site, context);
  const term = copyOf<Input>({
    kind: "input",
    expression: opaque(site),
    key: `${context.call}${context.pass}:${text}`,
    type: undefined,
    steps: [],
    names: [text],
    choices: NO_CHOICES,
    weight: WEIGHTS.unknown,
  });
  Object.assign(term, known);
  term.weight = weightOf(term);
  return term;
}

export function lost(site: Span, context: Context, type?: ValueType): Input {
  return input(site, context, { shown: "lost", type });
}

export function unfollowed(site: Span, context: Context, type?: ValueType): Input {
  return input(site, context, { shown: "lost", type, isUnfollowed: true });
}

/** A new value that the step `why` makes, of parts whose digits no longer matter. */
export function madeOf(parts: Term[], why: Step, context: Context, known: Partial<Input>): Input {
  const inputs = gathered(parts, inputsOf);
  const shown = inputs.some((part) => part.shown === "measured") ? "measured" : known.shown;
  // What lies between two moments is no moment.
  const isDifference = parts.some((part) => part.kind === "operation" && part.operator === "-");
  const names = gathered([...inputs, ...parts], (part) => part.names).filter(
    (name) => !isDifference || !suggests(name, "epoch"),
  );
  return input(why, context, {
    names: [...new Set(names)].slice(-MOST_NAMES),
    choices: choicesOf(parts),
    places: parts.length === 1 ? parts[0]?.places : undefined,
    steps: [why],
    why,
    ...known,
    shown,
  });
}

export function reweighed(term: Input): Input {
  const copy = copyOf(term);
  copy.weight = weightOf(term);
  return copy;
}

function weightOf(term: Input): number {
  const { shown } = term;
  if (shown === "lost") return WEIGHTS.lost;
  if (shown && DECIMALS.includes(shown)) return WEIGHTS.decimal;
  return suggests(term, "money") ? WEIGHTS.named : WEIGHTS.unknown;
}

export function choicesOf(parts: Term[]): Term["choices"] {
  let all = NO_CHOICES;
  for (const { choices } of parts) {
    if (all.size === 0) all = choices;
    else if (choices.size > 0 && choices !== all) all = merged(all, choices);
  }
  return all;
}

export function merged(first: Term["choices"], second = NO_CHOICES): Map<string, number | boolean> {
  const all = new Map<string, number | boolean>();
  for (const choices of [first, second]) choices.forEach((branch, point) => all.set(point, branch));
  return all;
}

export function moved(term: Term, site: Span, message: string, name?: string): Term {
  const copy = copyOf(term);
  const kept = term.steps.length < MOST_STEPS ? term.steps : term.steps.toSpliced(MOST_STEPS / 2, 1);
  copy.steps = [...kept, stepAt(site, message)];
  return withName(copy, name);
}

/** Notes where a term is read, if that is in another routine or branch than before. */
export function placed(term: Term, { node }: Context): Term {
  const last = term.places?.at(-1);
  if (!node || term.kind === "constant" || (last?.frame === node.frame && last.guard === node.guard))
    return term;
  const copy = copyOf(term);
  copy.places = [...(term.places ?? []).slice(1 - MOST_PLACES), node];
  return copy;
}

export function named(term: Term, name: string): Term {
  return withName(copyOf(term), name);
}

function withName(copy: Term, name: string | undefined): Term {
  if (name === undefined || copy.names.at(-1) === name) return copy;
  if (copy.weight === WEIGHTS.unknown && suggests(name, "money")) copy.weight = WEIGHTS.named;
  copy.names = [
    ...(copy.names.length < MOST_STEPS ? copy.names : copy.names.toSpliced(MOST_STEPS / 2, 1)),
    name,
  ];
  return copy;
}

/** The type of a whole number, which in JavaScript is a float. */
export function wholeType({ subject }: Context): ValueType {
  return subject.language.everyNumberIsFloat ? "float" : "integer";
}
