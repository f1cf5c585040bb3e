import { type Binding, contains, type NameExpression, type Variable } from "../expression";
import { once, type Tree } from "../tree";
import type { TreeNode } from "../treeNode";
import { moduleOf } from "./imports";
import { FUNCTIONS, roleOf } from "./scopes";

interface Declared extends Variable {
  declarations: TreeNode[];
  assignments: TreeNode[];
  reads: TreeNode[];
}

/** Either can change a variable, or what a name means, unseen. */
const DYNAMIC_SCOPE = /(?<![\w$.])(eval|with)\s*\(/;

export function resolveName(name: TreeNode, tree: Tree): Binding {
  const variable = variableAt(name, tree);
  if (hasDynamicScope(tree)) return { kind: "varying", variable };
  const [declaration, ...redeclarations] = variable.declarations;
  if (!declaration)
    return variable.assignments.length === 0 ? { kind: "undeclared" } : { kind: "varying", variable };
  const module = moduleOf(declaration, tree);
  if (module !== undefined) return { kind: "import", module, variable };
  const value = redeclarations.length === 0 ? onlyValue(declaration, variable.assignments, name) : undefined;
  return value
    ? { kind: "assigned-once", value: tree.lower(value), variable }
    : { kind: "varying", variable };
}

export function usesOf(name: TreeNode, tree: Tree): NameExpression[] | undefined {
  return variableAt(name, tree).uses();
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
  const [target, ...others] = initial ? [declaration, ...assignments] : assignments;
  const write = target?.parent;
  if (!write || others.length > 0) return undefined;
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
  for (let region = name.closest(FUNCTIONS); region; region = region.closest(FUNCTIONS)) {
    const variable = variablesIn(region, name.text, tree).get(name);
    if (variable) return variable;
  }
  return variablesIn(tree.root, name.text, tree).get(name) ?? newVariable(tree);
}

function variablesIn(region: TreeNode, name: string, tree: Tree): Map<TreeNode, Declared> {
  return tree.memo(`variables ${name} ${region.type} ${region.start} ${region.end}`, () => {
    const occurrences = tree.occurrences(name, region).flatMap((node) => {
      const role = node.text === name ? roleOf(node) : undefined;
      return role ? [{ node, role }] : [];
    });
    // At the root, one variable without declarations gathers the uses of a global.
    const byScope = new Map<TreeNode, Declared>(region === tree.root ? [[region, newVariable(tree)]] : []);
    for (const { role } of occurrences) {
      if (role.kind === "declaration" && !byScope.has(role.scope) && contains(region, role.scope)) {
        byScope.set(role.scope, newVariable(tree));
      }
    }
    const byOccurrence = new Map<TreeNode, Declared>();
    for (const { node, role } of occurrences) {
      let scope: TreeNode | undefined = role.kind === "declaration" ? role.scope : node;
      while (scope && !byScope.has(scope)) scope = scope.parent;
      const variable = scope && byScope.get(scope);
      if (!variable) continue;
      variable[LISTS[role.kind]].push(node);
      byOccurrence.set(node, variable);
    }
    return byOccurrence;
  });
}

const LISTS = { declaration: "declarations", assignment: "assignments", read: "reads" } as const;

function newVariable(tree: Tree): Declared {
  const reads: TreeNode[] = [];
  const uses = once(() => {
    // `a[0] = 1` and `delete a[0]` look like reads of `a` once lowered.
    if (reads.some(isWrittenThrough)) return undefined;
    return reads.map((read) => tree.lower(read)).filter((use) => use.kind === "name");
  });
  return { declarations: [], assignments: [], reads, uses };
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
