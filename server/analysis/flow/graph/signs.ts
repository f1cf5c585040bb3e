// What one node, or one routine's code, shows by itself of fractions.
import { memoized } from "../../../../shared/once";
import { inAnyClass } from "../../../project/names";
import type { Expression, Routine } from "../../../syntax/expression";
import { suggests } from "../../evidence/names";
import { type Meaning, placesKept } from "../../library/meaning";
import type { Subject } from "../subject";
import type { Node } from "./model";
import { columnReadAt } from "../rows";

const MOST_NAMES = 5_000;
/** A power of ten that makes cents, or an integer so large that a product of it may not be exact. */
const SCALE = /^-?(10[0_]+(\.0+)?$|[\d_]{8}|0x\w{7}|[\d.]+e\+?\d)/i;

function meaningOf(node: Node): Meaning | undefined {
  return node.kind === "call" ? node.detail.meaning : undefined;
}

/** A decimal that no float holds, as 0.1 is and 0.5 is not. */
function isInexactLiteral(expression: Expression | undefined): boolean {
  const literal = expression?.kind === "number" ? expression.literal : undefined;
  return literal?.type === "float" && !Number.isInteger(literal.stored * 2 ** 20);
}

export function isConversion(node: Node): boolean {
  const meaning = meaningOf(node);
  return (
    meaning?.kind === "conversion" ||
    (meaning?.kind === "division" && node.expression?.kind === "call" && node.expression.form === "method")
  );
}

/** A float that holds what someone has written: it is parsed, rounded to places, or read from a column. */
export function isWritten(node: Node): boolean {
  const column = columnReadAt(node);
  if (column !== undefined) return isDecimalName(node, column, "float");
  const meaning = meaningOf(node);
  if (meaning?.kind === "source") return meaning.gives === "entry" || meaning.gives === "parsed entry";
  return meaning?.kind === "rounding"
    ? placesKept(meaning) !== 0
    : meaning?.kind === "conversion" && meaning.target === "float";
}

export function isFraction(node: Node): boolean {
  return node.kind === "literal"
    ? isInexactLiteral(node.expression)
    : isWritten(node) || meaningOf(node)?.kind === "division";
}

export function isSpelledWithPoint({ expression }: Node): boolean {
  return expression?.kind === "number" && expression.text.includes(".");
}

export function isTotal(node: Node): boolean {
  const kind = meaningOf(node)?.kind;
  return (
    kind === "sum" ||
    kind === "fold" ||
    (node.kind === "merge" &&
      node.detail.is !== undefined &&
      node.detail.is !== "items" &&
      node.inputs.length > 1)
  );
}

function isDecimalName({ frame }: Node, name: string, stored: "float" | "decimal"): boolean {
  const { project } = frame.run.graph.subject;
  return (
    project.told(name) === "decimal" ||
    project.told(inAnyClass(name)) !== undefined ||
    project.catalogue().hasColumn(name, stored)
  );
}

const suggestsFraction = memoized(
  (name: string): boolean =>
    suggests(
      name,
      "money",
      "minor-units",
      "precision",
      "step",
      "rate",
      "percentage",
      "epoch-number",
      "quantity",
      "stock",
    ) || /^(NaN|NAN|Infinity)$/.test(name),
  MOST_NAMES,
);

/** A fraction, or anything else that a rule may take for a sign of one: a name, a scale, a type or a column. */
export function isSign(node: Node): boolean {
  const { expression, frame } = node;
  const { language, project } = frame.run.graph.subject;
  const isNamed = (name: string | undefined): boolean =>
    name !== undefined &&
    (suggestsFraction(name) || (project.told(name) ?? project.told(inAnyClass(name))) !== undefined);
  if (
    isFraction(node) ||
    (language.typesTellFloats && (expression?.cast !== undefined || isSpelledWithPoint(node)))
  )
    return true;
  if (expression?.kind === "number") return SCALE.test(expression.text);
  if ((expression?.kind === "name" || expression?.kind === "call") && isNamed(expression.name)) return true;
  switch (node.kind) {
    case "moved":
      return (
        isNamed(node.detail.name) ||
        (language.typesTellFloats && node.detail.routine?.resultType !== undefined)
      );
    case "typed":
      return language.typesTellFloats;
    case "part": {
      const { key } = node.detail;
      return (
        isNamed(key) ||
        isDecimalName(node, key, "decimal") ||
        (language.typesTellFloats && frame.routine.holder?.fieldTypes.has(key) === true)
      );
    }
    default: {
      const [meaning, column] = [meaningOf(node), columnReadAt(node)];
      if (column !== undefined) return isNamed(column) || isDecimalName(node, column, "decimal");
      if (meaning?.kind === "source") return meaning.gives === "decimal" || meaning.gives === "rational";
      return (
        (meaning?.kind === "remainder" && meaning.right.kind === "number" && meaning.right.text === "1") ||
        meaning?.kind === "limit" ||
        meaning?.kind === "conversion" ||
        (meaning?.kind === "arithmetic" && meaning.operator === "**")
      );
    }
  }
}

const makers = new WeakMap<Routine, boolean>();

/** Whether a routine's own code, or that of one inside it, parses, writes or divides its way to a fraction. */
export function makesFractions(routine: Routine, { program, evaluator }: Subject): boolean {
  let makes = makers.get(routine);
  if (makes === undefined) {
    makes = program
      .fileOf(routine)
      .ir.expressionsOf(routine)
      .some((expression) => {
        const meaning = evaluator.meaningOf(expression);
        return isInexactLiteral(expression) || meaning?.kind === "division" || meaning?.kind === "conversion";
      });
    makers.set(routine, makes);
  }
  return makes;
}
