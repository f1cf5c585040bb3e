import { contains, type CountingLoop, type Expression, type NameExpression, operandsOf } from "./expression";
import type { Tree } from "./tree";
import type { TreeNode } from "./treeNode";

/** The parts of a loop that each language finds in its own way. */
export interface LoopShape {
  loop: TreeNode;
  condition: TreeNode;
  until: boolean;
  testsLast?: boolean;
  /** The statements that run once in every pass. */
  everyPass: TreeNode[];
  /** The assignments and declarations of a name's variable, in source order. */
  writesOf(name: TreeNode): TreeNode[];
}

const STEP_OPERATORS = new Set(["+", "-"]);

export function countingLoop(shape: LoopShape, tree: Tree): CountingLoop | undefined {
  if (!shape.everyPass.some((statement) => statement.field("right"))) return undefined;
  const condition = tree.lower(shape.condition);
  if (condition.kind !== "call" || condition.form !== "binary") return undefined;
  for (const counter of operandsOf(condition)) {
    if (counter.kind !== "name") continue;
    const writes = shape.writesOf(tree.nodeOf(counter));
    const [update, ...otherUpdates] = writes.filter((write) => shape.everyPass.includes(write));
    const start = update && writes[writes.indexOf(update) - 1];
    if (!start || otherUpdates.length > 0 || !startsLoop(start, shape)) continue;
    if (writes.some((write) => write !== start && write !== update && contains(shape.loop, write))) continue;
    const first = start.field("right") ?? start.field("value");
    const step = stepOf(update, counter, tree);
    if (first && step && !start.field("operator")) {
      return {
        counter,
        first: tree.lower(first),
        condition,
        until: shape.until,
        testsLast: shape.testsLast ?? false,
        ...step,
      };
    }
  }
  return undefined;
}

/** In the loop's header, or a statement of the same block before it. */
function startsLoop(write: TreeNode, { loop, condition }: LoopShape): boolean {
  if (write.end > condition.start) return false;
  return [write.parent, write.parent?.parent].some(
    (block, level) =>
      (block === loop || block === loop.parent) &&
      (level === 0 || /_declaration$|^expression_statement$/.test(write.parent?.type ?? "")),
  );
}

/** Reads `x += step` and `x = x + step`. */
function stepOf(
  update: TreeNode,
  counter: NameExpression,
  tree: Tree,
): { operator: string; step: Expression } | undefined {
  const right = update.field("right");
  if (!right) return undefined;
  const value = tree.lower(right);
  const compound = update.field("operator")?.text.slice(0, -1);
  if (compound) return STEP_OPERATORS.has(compound) ? { operator: compound, step: value } : undefined;
  if (value.kind !== "call" || value.form !== "binary" || !STEP_OPERATORS.has(value.name)) return undefined;
  const isCounter = (operand?: Expression): boolean =>
    operand?.kind === "name" && operand.name === counter.name;
  const [left, other] = operandsOf(value);
  const step = isCounter(left) ? other : value.name === "+" && isCounter(other) ? left : undefined;
  return step && { operator: value.name, step };
}
