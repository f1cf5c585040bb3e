import { once } from "../../../../shared/once";
import type { Binding, NameExpression, Variable } from "../../../syntax/expression";
import type { Slot } from "../../../syntax/structure/reader";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { isTarget } from "./locals";

interface Constant extends Variable {
  /** Where the file assigns or opens this name, in any namespace. */
  definitions: { node: TreeNode; namespace: string }[];
}

const NAMESPACES = new Set(["class", "module", "singleton_class"]);
/** Code inside these runs later than where it stands. */
const DEFERRED = new Set(["method", "singleton_method", "lambda", "block", "do_block"]);
const DYNAMIC_DEFINITION = /const_set|remove_const|stub_const/;

/** For `RATE`, `::RATE` and `Billing::RATE`. */
export function resolveConstant(reference: TreeNode, tree: Tree): Binding {
  const variable = constantNamed(nameOf(reference), tree);
  if (variable.definitions.length === 0) return { kind: "undeclared" };
  const [definition, ...others] = definitionsSeenBy(reference, variable);
  const assignment = definition?.is("assignment", "left") ? definition.parent : undefined;
  const value = assignment?.field("right");
  const certain =
    assignment &&
    others.length === 0 &&
    isUnconditional(assignment) &&
    (reference === definition || assignment.end <= reference.start || reference.closest(DEFERRED));
  return value && certain
    ? { kind: "assigned-once", value: tree.lower(value), variable }
    : { kind: "varying" };
}

/** Only a constant that is assigned once has one. */
export function constantSlot(reference: TreeNode, tree: Tree): Slot | undefined {
  const binding = resolveConstant(reference, tree);
  if (binding.kind !== "assigned-once") return undefined;
  const target = tree.outermost(tree.nodeOf(binding.value)).parent?.field("left");
  const reads = (): TreeNode[] => binding.variable.uses()?.map((use) => tree.nodeOf(use)) ?? [];
  return (
    target &&
    target.memo("slot", (): Slot => ({
      name: target.text,
      scope: tree.root,
      targets: [target],
      reads,
      reach: "local",
    }))
  );
}

export function isAssignedInFile(reference: TreeNode, tree: Tree): boolean {
  return constantNamed(nameOf(reference), tree).definitions.some(
    ({ node }) => isTarget(node) && seesNamespace(reference, node),
  );
}

export function constantUses(definition: TreeNode, tree: Tree): NameExpression[] | undefined {
  return constantNamed(definition.text, tree).uses();
}

export function definitionsOf(name: string, tree: Tree): TreeNode[] {
  return constantNamed(name, tree).definitions.map(({ node }) => node);
}

function nameOf(reference: TreeNode): string {
  return (reference.field("name") ?? reference).text;
}

function constantNamed(name: string, tree: Tree): Constant {
  return tree.memo(`constant ${name}`, () => {
    const tokens = tree.occurrences(name, tree.root, "target");
    const referencesAmong = (mentions: TreeNode[]): TreeNode[] =>
      mentions
        .filter((token) => token.type === "constant" && !token.is("call", "method"))
        .map((token) => (token.is("scope_resolution", "name") ? (token.parent ?? token) : token));
    const named = tree.mentions(DYNAMIC_DEFINITION)
      ? tokens.filter(({ type }) => /symbol|string/.test(type))
      : [];
    const defines = (node: TreeNode): boolean =>
      isTarget(node) || node.is("class", "name") || node.is("module", "name");
    return {
      definitions: [...referencesAmong(tokens).filter(defines), ...named].map((node) => ({
        node,
        namespace: node.type === "constant" ? (namespacesAround(node)[0] ?? "") : ANY_NAMESPACE,
      })),
      uses: once(() =>
        referencesAmong(tree.occurrences(name, tree.root))
          .filter((node) => !defines(node))
          .map((node) => tree.lower(node))
          .filter((use) => use.kind === "name"),
      ),
    };
  });
}

/** Stands for a definition such as `A::B = 1` or `const_set`, whose namespace is not worked out. */
const ANY_NAMESPACE = "*";

/** Ruby's `Module.nesting`, innermost first, with the top level as "". */
export function namespacesAround(node: TreeNode): string[] {
  const names: string[] = [];
  for (let owner = node.closest(NAMESPACES); owner; owner = owner.closest(NAMESPACES)) {
    const name = owner.field("name");
    if (name !== node) names.unshift(name?.text ?? "<<");
  }
  return [...names.map((_, index) => `::${names.slice(0, names.length - index).join("::")}`), ""];
}

/** The namespaces in which a reference is looked up, in order. */
function lookupOrder(reference: TreeNode): string[] {
  if (reference.type === "constant") return namespacesAround(reference);
  const scope = reference.field("scope")?.text;
  if (scope === undefined) return [""];
  return scope.startsWith("::") ? [scope] : namespacesAround(reference).map((outer) => `${outer}::${scope}`);
}

function seesNamespace(reference: TreeNode, definition: TreeNode): boolean {
  return lookupOrder(reference).includes(namespacesAround(definition)[0] ?? "");
}

function definitionsSeenBy(reference: TreeNode, { definitions }: Constant): TreeNode[] {
  if (definitions.some(({ namespace }) => namespace === ANY_NAMESPACE)) return [];
  const order = lookupOrder(reference);
  const nearest = order.find((candidate) => definitions.some(({ namespace }) => namespace === candidate));
  // A superclass or a mixin is searched before the top level, so any other definition may win.
  const mayInherit = nearest === "" && order.length > 1;
  return definitions.filter(({ namespace }) => mayInherit || namespace === nearest).map(({ node }) => node);
}

export function isUnconditional({ parent }: TreeNode): boolean {
  return (
    parent?.type === "program" ||
    (parent?.type === "body_statement" && NAMESPACES.has(parent.parent?.type ?? ""))
  );
}
