import { once } from "../../../../shared/once";
import { type Binding, contains, type NameExpression, type Variable } from "../../../syntax/expression";
import type { Slot } from "../../../syntax/structure/reader";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";

type Local = Variable & Slot;

/** Locals from outside cannot be seen inside these. */
const WALLS = new Set(["method", "singleton_method", "class", "module", "singleton_class", "program"]);
const SCOPES = new Set([...WALLS, "block", "do_block", "lambda"]);
/** A statement directly inside one of these runs before the later ones. */
const SEQUENCES = new Set([
  "program",
  "body_statement",
  "block_body",
  "then",
  "else",
  "do",
  "begin",
  "ensure",
  "parenthesized_statements",
]);
const PARAMETER_LISTS = /^(method|block|lambda)_parameters$|^destructured_parameter$/;
const TARGET_LISTS =
  /^(left_assignment_list|destructured_left_assignment|rest_assignment|exception_variable)$|^(array|find|alternative|parenthesized)_pattern$/;
const TARGET_FIELDS = [
  ["assignment", "left"],
  ["operator_assignment", "left"],
  ["for", "pattern"],
  ["in_clause", "pattern"],
  ["match_pattern", "pattern"],
  ["test_pattern", "pattern"],
  ["as_pattern", "name"],
  ["as_pattern", "value"],
  ["keyword_pattern", "value"],
] as const;
const DYNAMIC_ASSIGNMENT = /\beval\b|local_variable_set/;

export function resolveLocal(name: TreeNode, tree: Tree): Binding {
  const variable = localAt(name, tree);
  if (!variable) return { kind: "varying" };
  const [write, another] = variable.targets;
  const value = write?.is("assignment", "left") ? write.parent?.field("right") : undefined;
  const certain = write?.parent && !another && (name === write || runsBefore(write.parent, name));
  if (!value || !certain || mayBeAssignedDynamically(name, tree)) return { kind: "varying" };
  return { kind: "assigned-once", value: tree.lower(value), variable };
}

export function isLocal(name: TreeNode, tree: Tree): boolean {
  return name.type === "identifier" && localAt(name, tree) !== undefined;
}

export function localSlot(name: TreeNode, tree: Tree): Slot | undefined {
  const local = name.type === "identifier" ? localAt(name, tree) : undefined;
  return local && !mayBeAssignedDynamically(name, tree) ? local : undefined;
}

export function localUses(name: TreeNode, tree: Tree): NameExpression[] | undefined {
  return localAt(name, tree)?.uses();
}

export function localWrites(name: TreeNode, tree: Tree): TreeNode[] {
  return localAt(name, tree)?.targets ?? [];
}

export function isTarget(node: TreeNode): boolean {
  return (
    TARGET_LISTS.test(node.parent?.type ?? "") || TARGET_FIELDS.some(([type, field]) => node.is(type, field))
  );
}

/** Whether `statement` has run whenever `node` is reached. */
export function runsBefore(statement: TreeNode, node: TreeNode): boolean {
  const sequence = statement.parent;
  if (!sequence || !SEQUENCES.has(sequence.type) || !contains(sequence, node)) return false;
  const branch = sequence.childAt(node.start)?.type;
  return statement.end <= node.start && branch !== "rescue" && branch !== "ensure";
}

function localAt(name: TreeNode, tree: Tree): Local | undefined {
  const wall = name.closest(WALLS) ?? tree.root;
  const byScope = wall.memo(`local ${name.text}`, () => localsNamed(name.text, wall, tree));
  return byScope.size > 0 && roleOf(name, name.text) ? localAmong(byScope, name) : undefined;
}

/** Ruby decides what a name means from the assignments above it. */
function localAmong(byScope: Map<TreeNode, Local>, node: TreeNode): Local | undefined {
  for (
    let scope = node.closest(SCOPES);
    scope;
    scope = WALLS.has(scope.type) ? undefined : scope.closest(SCOPES)
  ) {
    const local = byScope.get(scope);
    if (local?.targets[0] && local.targets[0].start <= node.start) return local;
  }
  return undefined;
}

/** The locals of one name inside a wall, by their scopes. */
function localsNamed(name: string, wall: TreeNode, tree: Tree): Map<TreeNode, Local> {
  const byScope = new Map<TreeNode, Local>();
  const declare = (scope: TreeNode): Local => {
    const reads = once(() =>
      tree
        .occurrences(name, scope)
        .filter((node) => roleOf(node, name) === "read" && localAmong(byScope, node) === local),
    );
    const uses = once(() => {
      const names = reads().map((read) => tree.lower(read));
      return names.every((use) => use.kind === "name") ? names : undefined;
    });
    const local: Local = { name, scope, targets: [], reads, reach: "local", uses };
    byScope.set(scope, local);
    return local;
  };
  for (const node of tree.occurrences(name, wall, "target")) {
    const role = roleOf(node, name);
    const scope = node.closest(SCOPES);
    if (!role || role === "read" || !scope || node.closest(WALLS) !== wall) continue;
    const earlier = role === "parameter" ? byScope.get(scope) : localAmong(byScope, node);
    (earlier ?? declare(scope)).targets.push(node);
  }
  return byScope;
}

function roleOf(node: TreeNode, name: string): "parameter" | "write" | "read" | undefined {
  const { parent, type } = node;
  if (!parent) return undefined;
  // A named group assigns a local, as does `in {name:}`; `f(name:)` reads one.
  if (parent.type === "regex") return node.text.includes(`(?<${name}>`) ? "write" : undefined;
  if (node.text !== name) return undefined;
  if (type === "hash_key_symbol" && !parent.field("value")) return parent.type === "pair" ? "read" : "write";
  if (type !== "identifier") return undefined;
  if (PARAMETER_LISTS.test(parent.type)) return "parameter";
  if (parent.type.endsWith("_parameter") && parent.field("name") === node) {
    return parent.parent?.type.endsWith("_pattern") ? "write" : "parameter";
  }
  if (isTarget(node)) return "write";
  const namesMethod = node.is("call", "method") ? parent.field("receiver") : parent.field("name") === node;
  return namesMethod ? undefined : "read";
}

function mayBeAssignedDynamically(name: TreeNode, tree: Tree): boolean {
  if (!tree.mentions(DYNAMIC_ASSIGNMENT)) return false;
  const wall = name.closest(WALLS) ?? tree.root;
  return wall.memo("dynamic", () => DYNAMIC_ASSIGNMENT.test(wall.text));
}
