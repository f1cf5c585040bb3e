import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { type Fraction, numeratorOf, ratio } from "../../../shared/numbers/fraction";
import { append } from "../../../shared/append";
import { known, type Value } from "../../../shared/runtime/value";
import { contains, type Expression } from "../../syntax/expression";
import { lastNameIn } from "../../syntax/names";
import type { Analysis } from "../analysis";
import type { Evaluation, Evaluator } from "../evaluation/evaluator";
import { roleOf } from "../evidence/sources";
import { type Calculation, shapeOf } from "../flow/calculation";
import { type Input, partsOf, type Term } from "../flow/terms";
import type { WrongResult } from "../repro/example";
import { fractionWords, shortCode, sourceText, valueText } from "../wording";
import type { Rehearsed } from "./rehearsal";

/** What a search looks for. */
export interface Question {
  calculation: Calculation;
  /** Two searches that agree in it, in their call and in the calculation's shape have the same answer. */
  goal: string;
  goesWrong(evaluator: Evaluator): boolean;
  /** What is counted as wrong for a share, where that is more than makes a good witness. */
  counts?: ((evaluator: Evaluator) => boolean) | undefined;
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
  const ranges = unknowns.map((unknown) => {
    const { takes, isDivisor, bounds } = unknown;
    return [takes, isDivisor, roleOf(unknown), bounds?.places, bounds?.isBelowOne, bounds?.values?.join()];
  });
  const guards = calculation.conditions?.map(({ relation, holds, tested }) => [
    relation,
    holds,
    shapeOf(tested, analysis),
  ]);
  const key = JSON.stringify([
    analysis.language.numbers.id,
    analysis.project.versions(),
    goal,
    manner,
    call.name,
    operation,
    ranges,
    guards,
    calculation.derived?.map(({ from, ...rounding }) => [rounding, shapeOf(from, analysis)]),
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
  const sites = calculation.unknowns.map(({ sites: [site] }) => site);
  const labels = sites.map(
    (site, index) => roundedLabelOf(site, calculation, analysis) ?? labelOf(site, index, analysis),
  );
  sites.forEach((site, index) => {
    const alike = sites.filter((_, other) => labels[other] === labels[index]);
    // The items of a list share one label. Two values that one call has made go by their own names.
    const haveOwnNames =
      alike.length > 1 && new Set(alike.map(({ names }) => names.at(-1))).size === alike.length;
    const label = (haveOwnNames ? site.names.at(-1) : undefined) ?? labels[index] ?? "";
    append(byLabel, label, fractionWords(found.values[index] ?? ratio(1n)));
  });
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

/** What is rounded elsewhere, as by a helper, is best known by the code that takes it into the calculation. */
function roundedLabelOf(input: Input, { operations }: Calculation, analysis: Analysis): string | undefined {
  const isRounded = input.why?.kind === "rounded" || input.why?.kind === "made whole";
  const taker = isRounded
    ? operations.find(({ operands, isAccumulated }) => !isAccumulated && operands.includes(input))
    : undefined;
  const written = taker?.written?.[taker.operands.indexOf(input)];
  return written && !contains(written, input.expression) ? shortCode(written, analysis) : undefined;
}

/** Its code where that is short, and else a name that it has had. */
function labelOf(input: Input, index: number, analysis: Analysis): string {
  const { label, expression, formerNames: names = input.names } = input;
  const isShort = (text: string | undefined): boolean =>
    text !== undefined && /^(?!\d+$|new ).{1,40}$/.test(text);
  // Code inside another file's helper means little beside the code that is reported.
  const holder = expression.home && input.steps.find(({ home }) => !home);
  // `field` and `field.val` only lead up to the value of `field.val()`.
  const leadsUp = (name: string): boolean =>
    names.some((other) => other.startsWith(name) && /^[.(]/.test(other.slice(name.length)));
  const code = analysis.file.textOf(expression);
  const asValue = (name: string): string => (code.includes(`${name}(`) ? `the result of ${name}` : name);
  const candidates = [
    holder && shortCode(holder, analysis),
    label ?? shortCode(expression, analysis),
    // The names of a number that is made by rounding are those of what went into it.
    input.roundedFrom && (input.shown === "count" || input.roundedFrom.term.kind === "operation")
      ? "the rounded part"
      : undefined,
    ...names
      .filter((name) => !leadsUp(name))
      .toReversed()
      .map(asValue),
    ...names
      .filter((name) => !name.startsWith("new "))
      .map(lastNameIn)
      .map(asValue),
  ];
  const kind = input.shown === "scale" ? "the scale" : index === 0 ? "the input" : `input ${index + 1}`;
  return candidates.find(isShort) ?? kind;
}

/** The witness as data, from which `floatlens repro` writes a script. */
export function exampleOf(
  { supposed }: Witness,
  result: Expression,
  right?: WrongResult["right"],
): WrongResult {
  return { result, evaluator: supposed.evaluator, right };
}

/** For the trail: "573 of the 9,999 prices under 100 go wrong". */
export function shareOf({ share, values }: Witness): string[] {
  return share === undefined
    ? []
    : [`${values.length > 1 ? "with the other values as they are, " : ""}${share} go wrong`];
}

/** "With a = 0.1, " before a fact that holds for these values, or else nothing. */
export function lead({ text }: Witness): string {
  return text === "" ? "" : `With ${text}, `;
}
