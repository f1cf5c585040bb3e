import { contains, type Expression, type Span } from "../../../syntax/expression";
import { FUNCTIONS } from "../syntax/scopes";
import type { Dialect } from "../../../syntax/dialect";
import { nameExpression, type Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";

/** A script's variable looks constant where only its markup changes it, as `bind:value` does. */
export function withOpenNames(
  dialect: Dialect,
  isOpenName: (name: string) => boolean,
  blocks: Span[],
): Dialect {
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
    structure: {
      ...dialect.structure,
      slotOf(node, tree) {
        const slot = dialect.structure.slotOf(node, tree);
        const isOpen = (target: TreeNode): boolean => {
          const value = target.parent?.field("value") ?? target.parent?.field("right");
          return value !== undefined && isWithinReach(tree.lower(value), tree);
        };
        return slot && isOpenName(slot.name) && slot.targets.slice(0, 1).some(isOpen) ? undefined : slot;
      },
    },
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
