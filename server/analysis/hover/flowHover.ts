import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { heaviest, inputsOf, partsOf, type Step, type Term } from "../flow/terms";
import { lastStepOf, trailOf } from "../flow/trail";
import { placeText } from "../wording";
import { type HoverContent, line, strong } from "./content";

/** One line on a number that is not constant: what it is, and why. `undefined` where nothing is shown of it. */
export function flowHover(expression: Expression, analysis: Analysis): HoverContent | undefined {
  const { evaluator, flow } = analysis;
  const isName =
    expression.kind === "name" ||
    (expression.kind === "call" &&
      expression.args.length === 0 &&
      expression.form !== "unary" &&
      !evaluator.meaningOf(expression));
  const terms = isName && !evaluator.valueOf(expression) ? flow.termsOf(expression) : [];
  const main = heaviest(terms.filter((term) => reasonsFor(term, analysis).length > 0));
  const type = main && typeName(main, analysis);
  if (!main || !type) return undefined;
  const reasons = reasonsFor(main, analysis).map((step) => `${step.message} ${placeText(step, analysis)}`);
  const isSure = terms.every((term) => typeName(term, analysis) === type && isTypeSure(term, analysis));
  const others = terms.some(
    (term) => reasonsFor(term, analysis)[0]?.start !== reasonsFor(main, analysis)[0]?.start,
  );
  const words = `, ${reasons.join(" and ")}${isSure && others ? ", among other ways" : ""}`;
  return { blocks: [line(...(isSure ? [] : ["Perhaps "]), strong(type), words)], copy: [] };
}

function typeName({ type }: Term, { language }: Analysis): string | undefined {
  const { float, integer, decimalClass } = language.numbers.words;
  return (
    type &&
    { float, integer, decimal: decimalClass, rational: "Rational", time: undefined, text: undefined }[type]
  );
}

/** In Ruby, arithmetic with a value of no known type may give a BigDecimal. */
function isTypeSure(term: Term, { language }: Analysis): boolean {
  return language.everyNumberIsFloat || inputsOf(term).every(({ type }) => type !== undefined);
}

/** Its source, and for a calculation its last step. */
function reasonsFor(term: Term, analysis: Analysis): Step[] {
  if (term.kind === "input") return term.why ? [term.why] : [];
  const main = heaviest(partsOf(term));
  if (!main) return trailOf(term, analysis).slice(0, 1);
  const [source] = reasonsFor(main, analysis);
  const isTold = source !== undefined || (term.kind === "operation" && term.operator === "/");
  return isTold ? [...(source ? [source] : []), lastStepOf(term, main, analysis)] : [];
}
