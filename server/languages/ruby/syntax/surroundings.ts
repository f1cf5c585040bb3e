import { contains } from "../../../syntax/expression";
import type { Stand, SurroundingsReader } from "../../../syntax/surroundings";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { isLocal, isTarget } from "./locals";
import { lastOf, METHODS } from "./routines";
import { structure } from "./structure";

const SEQUENCES = /^(body_statement|block_body|then|else|begin|parenthesized_statements)$/;
const BRANCHES = /^(if|unless|elsif|case|when)$/;
/** They make nothing of what their block gives. */
const ITERATORS = /^(each\w*|times|upto|downto|step|loop|reverse_each|find_each)$/;
const HOOKS = /^(before|after|setup|teardown|it|test|describe|context|task|configure)$/;
const READS_EVERY_LOCAL = /\bbinding\b|\bsuper\b(?!\()/;
const READS_EVERY_FIELD =
  /\b(pp?|inspect|to_yaml|to_json|as_json|instance_variable\w+|Marshal|YAML|binding)\b/;

export const surroundings: SurroundingsReader = {
  standOf,

  entryOf(node) {
    const pair = node.is("pair", "value") ? node.parent : undefined;
    const [record, key] = [pair?.parent, pair?.field("key")];
    const name = /^[:"']?(\w+)["']?$/.exec(key?.text ?? "")?.[1];
    if (!pair || !key || !name || record?.type !== "hash" || !/symbol|string/.test(key.type))
      return undefined;
    const isString = key.type === "string" && pair.children[1]?.text === "=>";
    return record.parts.every(({ type }) => type === "pair")
      ? { record, key: { type: isString ? "string" : "symbol", value: name } }
      : undefined;
  },

  isTernary: ({ type }) => type === "conditional",

  audienceOf({ name, reach, targets, scope, reads }, { tree }) {
    if (targets.every((target) => isLocal(target, tree)))
      return READS_EVERY_LOCAL.test(scope.text) ? "unseen" : "none";
    const isHidden = reach === "property" || (reach === "field" && tree.mentions(READS_EVERY_FIELD));
    return isHidden || isMentionedBeyond(name, [...targets, ...reads()], tree) ? "unseen" : "other files";
  },

  isInitialised: ({ targets }) =>
    targets.some(
      ({ type, parent }) =>
        type === "constant" ||
        (type === "instance_variable" && parent?.parent?.parent?.field("name")?.text === "initialize"),
    ),

  isPlainRoutine(routine, calls, tree) {
    const name = METHODS.has(routine.type) ? routine.field("name") : undefined;
    return (
      name !== undefined &&
      !/\b(return|rescue)\b/.test(routine.text) &&
      !/^(to_|coerce|\W)/.test(name.text) &&
      !isMentionedBeyond(name.text, [name, ...calls.map((call) => call.field("method") ?? call)], tree)
    );
  },

  mayGiveNothing(node, tree) {
    const isBare = ({ parent }: TreeNode): boolean => parent?.type === "return" && parent.parts.length === 0;
    if (METHODS.has(node.type))
      return tree.occurrences("return", node).some(isBare) || /\brescue\b/.test(node.text);
    if (node.type === "begin") return node.parts.some(({ type }) => type === "rescue");
    const control = structure.controlOf(node);
    const isEmpty = (arm: TreeNode): boolean =>
      !lastOf(/^(when|in_clause)$/.test(arm.type) ? arm.field("body") : arm);
    return control?.test !== undefined && (!control.isExhaustive || control.arms.some(isEmpty));
  },
};

function standOf(node: TreeNode, tree: Tree): Stand {
  const { parent } = node;
  if (parent?.type === "interpolation") return parent.text.startsWith("#{") ? "template" : "fixed";
  const isFixed =
    isTarget(node) ||
    node.type === "hash_key_symbol" ||
    parent?.type === "variable_reference_pattern" ||
    parent?.field("operator")?.text === "defined?";
  return isFixed ? "fixed" : isDiscarded(node, tree) ? "discarded" : "other";
}

/** An assignment that ends a method is not meant as its result, unless the file shows that it is. */
function isDiscarded(node: TreeNode, tree: Tree, isAssignment = /assignment$/.test(node.type)): boolean {
  const { parent } = node;
  if (!parent) return true;
  if (/^(program|do|class|module)$/.test(parent.type)) return true;
  if (/^(while|until)_modifier$/.test(parent.type)) return parent.field("body") === node;
  if (/^(if|unless)_modifier$/.test(parent.type))
    return parent.field("body") === node && isDiscarded(parent, tree, isAssignment);
  if (SEQUENCES.test(parent.type)) {
    const next = parent.parts[parent.parts.indexOf(node) + 1];
    return (next && !/^(rescue|else|ensure)$/.test(next.type)) || isDiscarded(parent, tree, isAssignment);
  }
  if (BRANCHES.test(parent.type))
    return /^(then|else|elsif|when)$/.test(node.type) && isDiscarded(parent, tree, isAssignment);
  if (parent.field("body") !== node) return false;
  if (!METHODS.has(parent.type)) {
    const method = parent.parent?.field("method")?.text ?? "";
    return ITERATORS.test(method) || (isAssignment && HOOKS.test(method));
  }
  const name = parent.field("name");
  const isCalledForEffect = (token: TreeNode): boolean =>
    token === name ||
    token.type === "comment" ||
    isDiscarded(token.is("call", "method") ? (token.parent ?? token) : token, tree, false);
  return (
    name?.text === "initialize" ||
    (isAssignment && tree.words(name?.text.replace(/[?!]$/, "") ?? "").every(isCalledForEffect))
  );
}

/** Whether the name may stand for the same thing at a place that could not be resolved, as in `items.map(&:rate)`. */
function isMentionedBeyond(name: string, known: TreeNode[], tree: Tree): boolean {
  return tree.words(name.replace(/[?!]$/, "")).some((token) => {
    const isHarmless =
      /^(comment|string_content|heredoc_content|hash_key_symbol)$/.test(token.type) ||
      token.parent?.parent?.field("method")?.text === "attr_reader" ||
      isLocal(token, tree);
    return !isHarmless && !known.some((node) => contains(node, token));
  });
}
