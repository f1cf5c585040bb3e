// Makes terms, and moves them along.
import type { Value } from "../../../../shared/runtime/value";
import { type Expression, type Span, spanOf } from "../../../syntax/expression";
import { exactOf, isInexactDecimal } from "../../evaluation/exactValues";
import type { ValueType } from "../../evaluation/semantics";
import { type Constant, type Input, inputsOf, type Shown, type Term } from "../terms";
import { LONGEST_NAME, saysMoney } from "../../../vocabulary";
import type { Scope } from "./scope";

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

export function textOf(site: Span, { quest }: Scope): string {
  return quest.file.textOf({ ...spanOf(site), start: Math.max(site.start, site.end - LONGEST_NAME) });
}

export function constant(expression: Expression, scope: Scope, parts: Term[] = []): Constant {
  const evaluation = scope.quest.evaluator.evaluate(expression);
  const value = scope.quest.evaluator.valueOf(expression);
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
export function input(site: Span, scope: Scope, known: Partial<Input> = {}): Input {
  const text = textOf(site, scope);
  return reweighed({
    kind: "input",
    expression: { kind: "opaque", ...spanOf(site) },
    key: `${scope.setting.call}${scope.setting.pass}:${text}`,
    type: undefined,
    steps: [],
    names: [text],
    choices: NO_CHOICES,
    weight: WEIGHTS.unknown,
    ...known,
  });
}

export function lost(site: Span, scope: Scope, type?: ValueType): Input {
  return input(site, scope, { shown: "lost", type });
}

/** A new value that `message` says how it was made, of parts whose digits no longer matter. */
export function madeOf(
  parts: Term[],
  site: Span,
  message: string,
  scope: Scope,
  known: Partial<Input>,
): Input {
  const inputs = parts.flatMap(inputsOf);
  const why = { ...spanOf(site), message };
  const shown = inputs.some((part) => part.shown === "measured") ? "measured" : known.shown;
  const names = [...inputs, ...parts].flatMap((part) => part.names);
  return input(site, scope, {
    names: [...new Set(names)].slice(-MOST_NAMES),
    choices: choicesOf(parts),
    steps: [why],
    why,
    ...known,
    shown,
  });
}

export function reweighed(term: Input): Input {
  const { shown, names } = term;
  const weight =
    shown === "lost"
      ? WEIGHTS.lost
      : shown && DECIMALS.includes(shown)
        ? WEIGHTS.decimal
        : names.some(saysMoney)
          ? WEIGHTS.named
          : WEIGHTS.unknown;
  return { ...term, weight };
}

export function choicesOf(parts: Term[]): Term["choices"] {
  const [first, ...others] = parts.map(({ choices }) => choices).filter(({ size }) => size > 0);
  return others.length === 0
    ? (first ?? NO_CHOICES)
    : new Map([first ?? [], ...others].flatMap((choices) => [...choices]));
}

export function moved(term: Term, site: Span, message: string, name?: string): Term {
  return named({ ...term, steps: term.steps.concat({ ...spanOf(site), message }) }, name);
}

export function named(term: Term, name: string | undefined): Term {
  if (name === undefined || term.names.at(-1) === name) return term;
  const weight = term.weight === WEIGHTS.unknown && saysMoney(name) ? WEIGHTS.named : term.weight;
  return { ...term, names: term.names.concat(name), weight };
}

/** The type of a whole number, which in JavaScript is a float. */
export function wholeType({ quest }: Scope): ValueType {
  return quest.language.everyNumberIsFloat ? "float" : "integer";
}
