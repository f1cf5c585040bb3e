import { type Fraction, fractionText } from "../../../shared/numbers/fraction";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { exactOf, isInexactDecimal } from "../evaluation/exactValues";
import { isText } from "../fixes/arithmetic";
import type { Operator } from "../languages/meaning";
import { definitionOf, type Source, sourceOf } from "./inputs";
import { INEXACT_SPELLING, SCALE_SPELLING } from "./vocabulary";

/** One unknown number, which may be read in several places. */
export interface Input extends Source {
  text: string;
  sites: Expression[];
}

export interface Constant {
  paper: Fraction;
  inexact: boolean;
  /** The operator that it is an operand of. */
  operator: Operator | undefined;
  source: string;
}

/** Arithmetic on unknown numbers, seen through the names that hold its parts. */
export interface Formula {
  inputs: Input[];
  constants: Constant[];
  operators: Operator[];
  /** It divides one unknown by another. */
  isRatio: boolean;
  /** The same for any two formulas that compute alike. */
  shape: string;
}

/** A longer calculation has no simple input to show as evidence. */
const MOST_TERMS = 24;
const MOST_INPUTS = 4;

/** Reads some expressions as one formula; `undefined` where a part is no plain number, or is measured. */
export function formulaOf(expressions: Expression[], analysis: Analysis): Formula | undefined {
  const { evaluator, file } = analysis;
  const formula: Formula = { inputs: [], constants: [], operators: [], isRatio: false, shape: "" };
  let terms = 0;

  function shapeOf(expression: Expression, operator?: Operator): string | undefined {
    if (++terms > MOST_TERMS || isText(expression)) return undefined;
    const { outcome, paper } = evaluator.evaluate(expression);
    if (outcome.status === "raises") return undefined;
    if (outcome.status === "known") {
      const { value } = outcome;
      const exact = exactOf(paper);
      if (!exact || outcome.approximate || (value.type !== "float" && value.type !== "integer"))
        return undefined;
      const source = file.textOf(definitionOf(expression));
      const inexact = INEXACT_SPELLING.test(source) && isInexactDecimal({ outcome, paper });
      formula.constants.push({ paper: exact, inexact, operator, source });
      return `${value.type}:${value.value}:${fractionText(exact)}`;
    }
    const definition = definitionOf(expression);
    const meaning = evaluator.meaningOf(definition);
    if (meaning?.kind === "arithmetic" && definition.kind === "call") {
      formula.operators.push(meaning.operator);
      const [left, right] = [
        shapeOf(meaning.left, meaning.operator),
        shapeOf(meaning.right, meaning.operator),
      ];
      formula.isRatio ||= meaning.operator === "/" && [left, right].every((side) => side?.includes("input"));
      return left && right && `(${left} ${definition.name} ${right})`;
    }
    if (meaning?.kind === "negation" || meaning?.kind === "magnitude") {
      const operand = shapeOf(meaning.operand, operator);
      return operand && `${meaning.kind}(${operand})`;
    }
    return inputShape(expression, meaning?.kind === "conversion" && meaning.target !== "float");
  }

  function inputShape(site: Expression, isExactType: boolean): string | undefined {
    const text = file.textOf(site);
    let input = formula.inputs.find((earlier) => earlier.text === text);
    if (!input) formula.inputs.push((input = { ...sourceOf(site, analysis), text, sites: [] }));
    input.sites.push(site);
    if (isExactType || input.origin === "measured" || formula.inputs.length > MOST_INPUTS) return undefined;
    return `input${formula.inputs.indexOf(input)}:${input.origin}:${input.type}`;
  }

  const shapes = expressions.map((expression) => shapeOf(expression));
  if (shapes.includes(undefined) || formula.inputs.length === 0) return undefined;
  return { ...formula, shape: shapes.join(", ") };
}

export function hasDecimalInput({ inputs }: Formula): boolean {
  return inputs.some(({ origin }) => origin === "decimal");
}

export function hasInexactConstant({ constants }: Formula): boolean {
  return constants.some(({ inexact }) => inexact);
}

/** No input can be a BigDecimal. */
export function isSurelyFloat({ inputs }: Formula): boolean {
  return inputs.every(({ type }) => type !== undefined);
}

/** The power of ten that it multiplies by, as in turning a price into cents. */
export function decimalScaleOf({ constants }: Formula): bigint | undefined {
  const isScale = ({ paper, operator, source }: Constant): boolean =>
    operator === "*" && paper.d === 1n && /^10+$/.test(String(paper.n)) && SCALE_SPELLING.test(source);
  return constants.find(isScale)?.paper.n;
}

/** It turns what may be a written decimal into cents, or into finer units. */
export function scalesDecimals(formula: Formula): boolean {
  const mayBeDecimal = formula.inputs.some(
    ({ origin }) => origin === "decimal" || origin === "perhaps-decimal",
  );
  return mayBeDecimal && (decimalScaleOf(formula) ?? 0n) >= 100n;
}
