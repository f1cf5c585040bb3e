import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { type Fraction, numeratorOf, ratio } from "../../../shared/numbers/fraction";
import { known, type Value } from "../../../shared/runtime/value";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { Evaluation, Evaluator } from "../evaluation/evaluator";
import { fractionWords, sourceText } from "../wording";
import type { Formula, Input } from "./formula";
import type { Clearance } from "./rehearsal";

/** Ordinary values for a formula's inputs, under which a call goes wrong. */
export interface Witness {
  values: Fraction[];
  /** Such as "573 of the 9,999 prices under 100". */
  share?: string | undefined;
}

/** What a search is for. Two that agree in `goal`, operation and the formula's shape have the same answer. */
export interface Question {
  call: CallExpression;
  formula: Formula;
  goal: string;
  /** The witness needs its `share`, so every value is tried. */
  isCounted?: boolean;
  /** It saves time, and changes no answer. */
  clears?: Clearance | undefined;
}

/** The evaluator for a file in which the inputs have these values. */
export function trial({ inputs }: Formula, values: Fraction[], { evaluator }: Analysis): Evaluator {
  const assumptions = new Map<Expression, Evaluation>();
  inputs.forEach(({ sites, type }, index) => {
    const exact = values[index] ?? ratio(1n);
    const whole: Value = { type: "integer", value: numeratorOf(exact) };
    const evaluation: Evaluation =
      type === "float"
        ? {
            outcome: known({ type, value: nearestDouble(exact) }),
            paper: { type: "rational", value: exact },
            height: 0,
          }
        : { outcome: known(whole), paper: whole, height: 0 };
    for (const site of sites) assumptions.set(site, evaluation);
  });
  return evaluator.assuming(assumptions);
}

export function takesDecimals({ origin, type }: Input): boolean {
  return type === "float" && origin !== "whole" && origin !== "count";
}

/** "a = 0.1 and b = 0.2" */
export function valuesText({ inputs }: Formula, { values }: Witness, analysis: Analysis): string {
  const pairs = inputs.map(
    ({ sites: [site] }, index) =>
      `${site && sourceText(site, analysis)} = ${fractionWords(values[index] ?? ratio(1n))}`,
  );
  return [pairs.slice(0, -1).join(", "), ...pairs.slice(-1)].filter((part) => part !== "").join(" and ");
}

const MOST_REMEMBERED = 500;
const remembered = new Map<string, Witness | undefined>();

/** A search takes thousands of evaluations, and the same few formulas recur in every file and after every edit. */
export function searchOnce(
  { call, formula, goal }: Question,
  { evaluator, language }: Analysis,
  search: () => Witness | undefined,
): Witness | undefined {
  const operation = JSON.stringify(evaluator.meaningOf(call), (_, part: unknown) =>
    typeof part === "object" && part !== null && "start" in part ? undefined : part,
  );
  const key = `${language.numbers.id} ${goal} ${call.name} ${operation} ${formula.shape}`;
  if (!remembered.has(key)) {
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(key, search());
  }
  return remembered.get(key);
}
