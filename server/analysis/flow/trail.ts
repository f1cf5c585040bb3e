import { LIMITS } from "../../../shared/limits";
import { type Expression, operandsOf, spanOf } from "../../syntax/expression";
import { destinationOf } from "../../syntax/destinations";
import { quotation } from "../fixes/fix";
import { isOperation } from "../library/meaning";
import { heaviest, partsOf, type Step, type Term } from "./terms";
import type { Subject } from "./subject";

/** What is done to the left operand, and to the right one. */
const VERBS = {
  "+": ["added to", "added to"],
  "-": ["reduced by", "subtracted from"],
  "*": ["multiplied by", "multiplied by"],
  "/": ["divided by", "used to divide"],
  "%": ["divided for its remainder by", "used for the remainder of"],
  mod: ["divided for its remainder by", "used for the remainder of"],
  "**": ["raised to", "used as the exponent of"],
};

/** From its source, along the operands that say most of fractions. */
export function trailOf(term: Term, subject: Subject): Step[] {
  const main = heaviest(partsOf(term));
  if (main) return [...trailOf(main, subject), lastStepOf(term, main, subject), ...term.steps];
  if (term.kind === "constant") return [...constantTrail(term.expression, subject), ...term.steps];
  return term.kind === "input" && term.why
    ? term.steps
    : [{ ...spanOf(term.expression), message: "taken from outside" }, ...term.steps];
}

/** What a calculation does to one of its parts. */
export function lastStepOf(term: Term, part: Term, subject: Subject): Step {
  return stepOf(term.expression, partsOf(term).indexOf(part), term.written ?? [], subject);
}

function stepOf(call: Expression, side: number, operands: Expression[], { file, evaluator }: Subject): Step {
  const meaning = evaluator.meaningOf(call);
  const step = (message: string): Step => ({ ...spanOf(call), message });
  if (meaning?.kind === "sum") return step("added up");
  if (!isOperation(meaning) || call.kind !== "call")
    return step(call.kind === "call" ? `passed through ${call.name}` : "put in a list");
  const other = operands[1 - side];
  return step(`${VERBS[meaning.operator][side]} ${other ? quotation(file.textOf(other)) : "the others"}`);
}

function constantTrail(expression: Expression, subject: Subject, depth = 0): Step[] {
  const { file, program, evaluator } = subject;
  const before = (part: Expression): Step[] =>
    depth < LIMITS.nesting ? constantTrail(part, subject, depth + 1) : [];
  if (expression.kind === "name" && expression.binding.kind === "assigned-once") {
    const { value } = expression.binding;
    const destination = destinationOf(value);
    const site = destination?.kind === "write" ? destination.write : value;
    return [...before(value), { ...spanOf(site), message: `assigned to ${expression.name}` }];
  }
  const defined = program.definitionOf(expression)?.value;
  if (defined)
    return [
      ...before(defined),
      { ...spanOf(expression), message: `read as ${quotation(file.textOf(expression))}` },
    ];
  const operands = operandsOf(expression).filter((operand) => evaluator.valueOf(operand)?.type !== "module");
  const main =
    operands.find((operand) => evaluator.evaluate(operand).parting) ??
    operands.find((operand) => evaluator.evaluate(operand).fractional) ??
    operands[0];
  if (main) return [...before(main), stepOf(expression, operands.indexOf(main), operands, subject)];
  return [{ ...spanOf(expression), message: `written as ${quotation(file.textOf(expression))}` }];
}
