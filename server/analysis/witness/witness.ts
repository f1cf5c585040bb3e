import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { type Fraction, numeratorOf, ratio } from "../../../shared/numbers/fraction";
import { append } from "../../../shared/append";
import { known, type Value } from "../../../shared/runtime/value";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { Evaluation, Evaluator } from "../evaluation/evaluator";
import { type Calculation, shapeOf } from "../flow/calculation";
import { partsOf, type Term } from "../flow/terms";
import { fractionWords, sourceText, valueText } from "../wording";
import type { Rehearsed } from "./rehearsal";

/** What a search looks for. */
export interface Question {
  calculation: Calculation;
  /** Two searches that agree in it, in their call and in the calculation's shape have the same answer. */
  goal: string;
  goesWrong(evaluator: Evaluator): boolean;
  /** Whether the operands are sure to go right. It saves time, and changes no answer. */
  clears?: ((operands: Rehearsed[]) => boolean) | undefined;
}

export interface Found {
  values: Fraction[];
  /** Such as "573 of the 9,999 prices under 100". */
  share?: string | undefined;
}

/** Values that a calculation's unknowns can take, and under which its call goes wrong. */
export interface Witness extends Found {
  /** The document as it is with these values. */
  supposed: Analysis;
  /** "a = 0.1 and b = 0.2"; empty where the calculation always goes wrong. */
  text: string;
}

export function trial({ unknowns }: Calculation, values: Fraction[], { evaluator }: Analysis): Evaluator {
  const assumptions = new Map<Expression, Evaluation>();
  unknowns.forEach(({ sites, isFloat }, index) => {
    const exact = values[index] ?? ratio(1n);
    const paper: Value = isFloat
      ? { type: "rational", value: exact }
      : { type: "integer", value: numeratorOf(exact) };
    const outcome = known(isFloat ? { type: "float", value: nearestDouble(exact) } : paper);
    for (const site of sites) assumptions.set(site.expression, { outcome, paper, height: 0 });
  });
  return evaluator.assuming(assumptions);
}

const MOST_REMEMBERED = 2_000;
const remembered = new Map<string, Found | undefined>();

/** A search takes thousands of trials, and the same few formulas recur in every file and after every edit. */
export function searched(
  { calculation, goal, goesWrong }: Question,
  manner: string,
  analysis: Analysis,
  search: () => Found | undefined,
): Witness | undefined {
  const { call, unknowns } = calculation;
  if (unknowns.length === 0)
    return goesWrong(analysis.evaluator) ? witnessOf(calculation, { values: [] }, analysis) : undefined;
  const operation = JSON.stringify(analysis.evaluator.meaningOf(call), (_, part: unknown) =>
    typeof part === "object" && part !== null && "start" in part ? undefined : part,
  );
  const ranges = unknowns.map(({ takes, isDivisor, sites }) => [takes, isDivisor, sites[0].bounds]);
  const key = JSON.stringify([
    analysis.language.numbers.id,
    analysis.project.versions(),
    goal,
    manner,
    call.name,
    operation,
    ranges,
    shapeOf(calculation, analysis),
  ]);
  if (!remembered.has(key)) {
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(key, search());
  }
  const found = remembered.get(key);
  return found && witnessOf(calculation, found, analysis);
}

export function witnessOf(calculation: Calculation, found: Found, analysis: Analysis): Witness {
  const byLabel = new Map<string, string[]>();
  calculation.unknowns.forEach(({ sites: [site] }, index) =>
    append(
      byLabel,
      site.label ?? sourceText(site.expression, analysis),
      fractionWords(found.values[index] ?? ratio(1n)),
    ),
  );
  const addHeld = (term: Term): void => {
    const value =
      term.kind === "constant" && term.heldBy ? analysis.evaluator.valueOf(term.expression) : undefined;
    // The 0 that a sum starts from goes without saying.
    const isZero = value && "value" in value && (value.value === 0 || value.value === 0n);
    if (term.kind === "constant" && term.heldBy && value && !isZero)
      byLabel.set(sourceText(term.heldBy, analysis), [valueText(value, analysis)]);
    else partsOf(term).forEach(addHeld);
  };
  calculation.operands.forEach(addHeld);
  const pairs = [...byLabel].map(
    ([label, values]) => `${label} = ${values.length > 1 ? `[${values.join(", ")}]` : values[0]}`,
  );
  const text = [pairs.slice(0, -1).join(", "), ...pairs.slice(-1)]
    .filter((part) => part !== "")
    .join(" and ");
  return { ...found, text, supposed: { ...analysis, evaluator: trial(calculation, found.values, analysis) } };
}

/** "With a = 0.1, " before a fact that holds for these values, or else nothing. */
export function lead({ text }: Witness): string {
  return text === "" ? "" : `With ${text}, `;
}
