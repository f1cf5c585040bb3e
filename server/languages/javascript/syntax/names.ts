import { once } from "../../../../shared/once";
import { type Binding, contains, type NameExpression, type Variable } from "../../../syntax/expression";
import type { Slot } from "../../../syntax/structure/reader";
import type { Tree } from "../../../syntax/tree";
import type { NodeTypes, TreeNode } from "../../../syntax/treeNode";
import { importOf } from "./imports";
import { FUNCTIONS, type Role, roleOf } from "./scopes";

interface Declared extends Variable {
  declarations: TreeNode[];
  assignments: TreeNode[];
  slot(): Slot | undefined;
}

const NESTS_WITHOUT_SCOPE = new Set([
  ...["binary", "unary", "ternary", "call", "member", "subscript", "parenthesized"].map(
    (kind) => `${kind}_expression`,
  ),
  "arguments",
  "array",
  "jsx_element",
]);
const MAY_BE_SCOPE: NodeTypes = { has: (type) => !NESTS_WITHOUT_SCOPE.has(type) };

/** Either can change a variable, or what a name means, unseen. */
const DYNAMIC_SCOPE = /(?<![\w$.])(eval|with)\s*\(/;

export function resolveName(name: TreeNode, tree: Tree): Binding {
  if (hasDynamicScope(tree)) return { kind: "varying" };
  const variable = variableAt(name, tree);
  const [declaration, redeclaration] = variable.declarations;
  if (!declaration) return variable.assignments.length === 0 ? { kind: "undeclared" } : { kind: "varying" };
  const imported = importOf(declaration, tree);
  // What `require` gave may be assigned over.
  if (imported) return { kind: "import", ...imported, ...(variable.assignments.length > 0 && { name: "" }) };
  const value = redeclaration ? undefined : onlyValue(declaration, variable.assignments, name);
  return value ? { kind: "assigned-once", value: tree.lower(value), variable } : { kind: "varying" };
}

export function usesOf(name: TreeNode, tree: Tree): NameExpression[] | undefined {
  return variableAt(name, tree).uses();
}

export function localSlot(name: TreeNode, tree: Tree): Slot | undefined {
  return hasDynamicScope(tree) ? undefined : variableAt(name, tree).slot();
}

export function writesOf(name: TreeNode, tree: Tree): TreeNode[] {
  const { declarations, assignments } = variableAt(name, tree);
  return [...declarations, ...assignments].sort((a, b) => a.start - b.start);
}

function hasDynamicScope(tree: Tree): boolean {
  return tree.memo("dynamic scope", () =>
    tree
      .tokensMatching(DYNAMIC_SCOPE)
      .some((token) => token.parent?.type === "with_statement" || token.is("call_expression", "function")),
  );
}

/** The one value that the variable is sure to hold where `name` reads it. */
function onlyValue(declaration: TreeNode, assignments: TreeNode[], name: TreeNode): TreeNode | undefined {
  if (!declaration.is("variable_declarator", "name")) return undefined;
  const initial = declaration.parent?.field("value");
  const [target, another] = initial ? [declaration, assignments[0]] : assignments;
  const write = target?.parent;
  if (!write || another) return undefined;
  if (!initial && (write.type !== "assignment_expression" || write.parent?.type !== "expression_statement")) {
    return undefined;
  }
  const holder = write.parent?.parent;
  const block = holder?.type === "export_statement" ? holder.parent : holder;
  if (!block || !/^(program|statement_block|switch_case|switch_default|for_statement)$/.test(block.type))
    return undefined;
  // A function that reads a `const` above its declaration can only do so later, or throw.
  const deferred =
    initial &&
    write.parent?.type === "lexical_declaration" &&
    name.closest(FUNCTIONS) !== write.closest(FUNCTIONS);
  const certain = name === target || (contains(block, name) && (write.end <= name.start || deferred));
  return certain ? (initial ?? write.field("right")) : undefined;
}

/** Searches one function at a time, outward, so that a local never costs a scan of the file. */
function variableAt(name: TreeNode, tree: Tree): Declared {
  for (let region = name.closest(FUNCTIONS) ?? tree.root; ; region = region.closest(FUNCTIONS) ?? tree.root) {
    const variable = variableAmong(variablesIn(region, name.text, tree), name);
    if (variable || region === tree.root)
      return variable ?? { declarations: [], assignments: [], uses: () => [], slot: () => undefined };
  }
}

function variableAmong(byScope: Map<TreeNode, Declared>, name: TreeNode): Declared | undefined {
  const role = byScope.size > 0 ? roleOf(name) : undefined;
  let scope = role?.kind === "declaration" ? role.scope : role && name;
  while (scope && !byScope.has(scope)) scope = scope.closest(MAY_BE_SCOPE);
  return scope && byScope.get(scope);
}

/** The variables of one name that are declared within a region, by their scopes. */
function variablesIn(region: TreeNode, name: string, tree: Tree): Map<TreeNode, Declared> {
  return region.memo(`variables ${name}`, () => {
    const byScope = new Map<TreeNode, Declared>();
    const withRoles = (nodes: TreeNode[]): { node: TreeNode; role: Role | undefined }[] =>
      nodes.filter(({ text }) => text === name).map((node) => ({ node, role: roleOf(node) }));
    const declare = (scope: TreeNode): void => {
      const reads = once(() =>
        withRoles(tree.occurrences(name, scope))
          .filter(
            ({ node, role }) => role?.kind === "read" && variableAmong(byScope, node) === byScope.get(scope),
          )
          .map(({ node }) => node),
      );
      // `a[0] = 1` and `delete a[0]` look like reads of `a` once lowered.
      const uses = once(() =>
        reads().some(isWrittenThrough)
          ? undefined
          : reads()
              .map((read) => tree.lower(read))
              .filter((use) => use.kind === "name"),
      );
      const [declarations, assignments]: [TreeNode[], TreeNode[]] = [[], []];
      const slot = once((): Slot => {
        const reach = declarations.length > 0 ? "local" : "property";
        return { name, scope, targets: [...declarations, ...assignments], reads, reach };
      });
      byScope.set(scope, { declarations, assignments, uses, slot });
    };
    const writes = withRoles(tree.occurrences(name, region, "target"));
    // At the root, one variable without declarations gathers the assignments to a global.
    if (region === tree.root) declare(region);
    for (const { role } of writes) {
      if (role?.kind === "declaration" && contains(region, role.scope)) declare(role.scope);
    }
    for (const { node, role } of writes) {
      if (!role || role.kind === "read") continue;
      variableAmong(byScope, node)?.[role.kind === "declaration" ? "declarations" : "assignments"].push(node);
    }
    return byScope;
  });
}

function isWrittenThrough({ parent }: TreeNode): boolean {
  if (parent?.type !== "subscript_expression" && parent?.type !== "member_expression") return false;
  const holder = parent.parent;
  return (
    /pattern$|^update_expression$/.test(holder?.type ?? "") ||
    holder?.field("operator")?.text === "delete" ||
    (holder?.type !== "binary_expression" && holder?.field("left") === parent)
  );
}
