import { once } from "../../../../shared/once";
import { definitionOf, type Expression } from "../../../syntax/expression";
import type { Routine } from "../../../syntax/structure/model";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { constantUses } from "./constants";
import { isLocal, isTarget, localUses } from "./locals";
import { receiverOf, type Self, selfAt } from "./owners";
import { resultType } from "./sorbet";

export const METHODS = new Set(["method", "singleton_method"]);
export const BLOCKS = new Set(["block", "do_block", "lambda"]);
const ROUTINES = new Set([...METHODS, ...BLOCKS]);
const DEFINED_NAME = /\bdef\s+(?:[\w@$:]+(?:\.|::))?([^\s(;#]+)/g;

export function routineAt(node: TreeNode, tree: Tree): Routine {
  // A lambda's parameters stand outside its block.
  if (node.parent?.type === "lambda") return routineAt(node.parent, tree);
  return node.memo("routine", () => {
    const name = node.field("name")?.text;
    return {
      start: node.start,
      end: node.end,
      home: node.home,
      name,
      isExposed: name !== undefined && selfAt(node).name !== "" && !isPrivate(node, tree),
      results: once(() => resultsOf(node.type === "lambda" ? (node.field("body") ?? node) : node, tree)),
      resultType: once(() => resultType(node, tree)),
      parameters: once(() =>
        (node.field("parameters")?.parts ?? []).map((parameter) =>
          tree.lower(parameter.field("name") ?? parameter),
        ),
      ),
      references: once(() => (name === undefined ? blockReferences(node, tree) : callsOf(node, name, tree))),
    };
  });
}

/** The method or lambda of this file that a call or a bare name runs. */
export function definitionRunBy(call: TreeNode, tree: Tree): TreeNode | undefined {
  if (call.type === "identifier" ? isLocal(call, tree) : call.type !== "call" || isTarget(call))
    return undefined;
  const name = (call.field("method") ?? call).text;
  const receiver = call.field("receiver");
  if (name === "call" && receiver) {
    const lambda = tree.nodeOf(definitionOf(tree.lower(receiver)));
    if (lambda.type === "lambda") return lambda;
  }
  const candidates = methodsNamed(name === "new" ? "initialize" : name, tree);
  const self = candidates.length > 0 && receiverOf(call, tree);
  if (!self) return undefined;
  const ofOwner = (wanted: Self): TreeNode[] =>
    candidates.filter((method) => {
      const owner = selfAt(method);
      // A module's own methods are often its instance methods, by `extend self` or `module_function`.
      const isEither = name === "new" || owner.body?.parent?.type === "module";
      return owner.name === wanted.name && (isEither || owner.isInstance === wanted.isInstance);
    });
  const own = ofOwner(self);
  const [method, another] = own.length > 0 || receiver ? own : ofOwner({ name: "", isInstance: true });
  return another ? undefined : method;
}

/** The last statement of a body, or the expression that stands for one. */
export function lastOf(body: TreeNode | undefined): TreeNode | undefined {
  const isList = /^(body_statement|block_body|then|else|do|begin|parenthesized_statements)$/.test(
    body?.type ?? "",
  );
  return isList ? body?.parts.findLast(({ type }) => !/^(rescue|else|ensure)$/.test(type)) : body;
}

export function exits(arm: TreeNode): boolean {
  const last = lastOf(/^(when|in_clause|rescue)$/.test(arm.type) ? arm.field("body") : arm);
  return last?.type === "return" || /^(raise|fail)$/.test((last?.field("method") ?? last)?.text ?? "");
}

export function methodsNamed(name: string, tree: Tree): TreeNode[] {
  return tree.memo(`methods ${name}`, () =>
    tree
      .tokensKeyed(DEFINED_NAME, name)
      .flatMap(({ parent }) =>
        parent && METHODS.has(parent.type) && parent.field("name")?.text === name ? parent : [],
      ),
  );
}

function isPrivate(method: TreeNode, tree: Tree): boolean {
  if (method.parent?.type === "argument_list")
    return method.parent.parent?.field("method")?.text === "private";
  const marks = tree.memo("visibilities", () =>
    tree.tokensMatching(/\b(private|protected|public)(?=[ \t]*([;#\r\n]|$))/),
  );
  const mark = marks.findLast(
    ({ type, parent, end }) => type === "identifier" && parent === method.parent && end < method.start,
  );
  return method.type === "method" && mark?.text === "private";
}

function resultsOf(routine: TreeNode, tree: Tree): Expression[] {
  if (routine.field("name")?.text === "initialize") return [];
  const isMethod = METHODS.has(routine.type);
  const early = tree
    .occurrences(isMethod ? "return" : "next", routine)
    .flatMap(({ parent }) =>
      parent &&
      /^(return|next)$/.test(parent.type) &&
      parent.closest(isMethod ? METHODS : ROUTINES) === routine
        ? (parent.parts[0]?.parts.slice(0, 1) ?? [])
        : [],
    );
  const last = lastOf(routine.field("body"));
  return [...early, ...(last && !exits(last) ? [last] : [])].map((value) => tree.lower(value));
}

function callsOf(method: TreeNode, name: string, tree: Tree): Expression[] {
  return tree.words(name === "initialize" ? "new" : name).flatMap((token) => {
    // `before_save :name` and `method(:name)` hand it on.
    if (token.type === "simple_symbol") return tree.lower(token);
    const call = token.is("call", "method") ? token.parent : token;
    const isCall = call && call.parent !== method && definitionRunBy(call, tree) === method;
    return isCall ? tree.lower(call) : [];
  });
}

function blockReferences(block: TreeNode, tree: Tree): Expression[] {
  const target = block.is("assignment", "right") ? block.parent?.field("left") : undefined;
  const uses = target?.type === "constant" ? constantUses(target, tree) : target && localUses(target, tree);
  return (uses ?? [tree.lower(block)]).map((use) => {
    const { parent } = tree.nodeOf(use);
    return parent && definitionRunBy(parent, tree) === block ? tree.lower(parent) : use;
  });
}
