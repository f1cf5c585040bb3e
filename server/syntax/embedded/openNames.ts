import { contains, type Expression } from "../expression";
import { FUNCTIONS } from "../javascript/scopes";
import { type Dialect, nameExpression, type Tree } from "../tree";
import type { Extracted } from "./embedding";

/** A script's variable looks constant where only its markup changes it, as `bind:value` does. */
export function withOpenNames(dialect: Dialect, { isOpenName, blocks }: Extracted): Dialect {
  if (!isOpenName) return dialect;

  function isWithinReach(value: Expression, tree: Tree): boolean {
    const node = tree.outermost(tree.nodeOf(value));
    const enclosing = node.closest(FUNCTIONS);
    const isAssigned = node.parent?.type !== "variable_declarator";
    const isLocal = !isAssigned && enclosing && blocks.some((block) => contains(block, enclosing));
    const isConstant = !isAssigned && node.parent?.parent?.children[0]?.text === "const";
    return !isLocal && (!isConstant || value.kind === "array");
  }

  return {
    ...dialect,
    lower(node, tree) {
      const lowered = dialect.lower(node, tree);
      if (lowered.kind !== "name") return lowered;
      return nameExpression(node, () => {
        const { binding, name } = lowered;
        const varies =
          binding.kind === "assigned-once" && isOpenName(name) && isWithinReach(binding.value, tree);
        return varies ? { kind: "varying" } : binding;
      });
    },
  };
}
