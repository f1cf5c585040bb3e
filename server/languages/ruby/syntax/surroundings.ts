import { type Expression, writeTo } from "../../../syntax/expression";
import type { SourceFile } from "../../../syntax/sourceFile";
import type { Stand, SurroundingsReader } from "../../../syntax/surroundings";
import type { TreeNode } from "../../../syntax/treeNode";

const METHODS = /^(singleton_)?method$/;
const TARGET_LISTS =
  /^(left_assignment_list|destructured_left_assignment|rest_assignment|exception_variable)$|_pattern$/;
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

  keyOf(node) {
    const pair = node.is("pair", "value") ? node.parent : undefined;
    const [record, key] = [pair?.parent, pair?.field("key")];
    const name = /^[:"']?(\w+)["']?$/.exec(key?.text ?? "")?.[1];
    if (!pair || !key || !name || record?.type !== "hash" || !/symbol|string/.test(key.type))
      return undefined;
    const isString = key.type === "string" && pair.children[1]?.text === "=>";
    return record.parts.every(({ type }) => type === "pair")
      ? { type: isString ? "string" : "symbol", value: name }
      : undefined;
  },

  audienceOf({ name, kind, writes, routine }, reads, file) {
    if (kind === "local") return READS_EVERY_LOCAL.test(file.textOf(routine)) ? "unseen" : "none";
    const hasWriter = writes.some((write) => write.routine.holder?.accessors.get(name));
    const isHidden =
      kind === "global" || (kind === "field" && (hasWriter || file.mentions(READS_EVERY_FIELD)));
    return isHidden || isMentionedBeyond(name, reads, file) ? "unseen" : "other files";
  },

  isPlainRoutine(routine, calls, file) {
    const { name, kind } = routine;
    return (
      kind === "function" &&
      name !== undefined &&
      !/\b(return|rescue)\b/.test(file.textOf(routine)) &&
      !/^(to_|coerce|\W)/.test(name) &&
      file.ir.methods.named(name).length === 1 &&
      !isMentionedBeyond(name, calls, file)
    );
  },
};

function isTarget(node: TreeNode): boolean {
  const type = node.parent?.type ?? "";
  return (
    (node.fieldName === "left" && type.endsWith("assignment")) ||
    (node.fieldName !== "value" && TARGET_LISTS.test(type) && type !== "expression_reference_pattern")
  );
}

function standOf(node: TreeNode, file: SourceFile): Stand {
  const { parent } = node;
  if (parent?.type === "interpolation") return parent.text.startsWith("#{") ? "template" : "fixed";
  const isFixed =
    isTarget(node) ||
    node.type === "hash_key_symbol" ||
    parent?.type === "variable_reference_pattern" ||
    parent?.field("operator")?.text === "defined?";
  return isFixed ? "fixed" : isDiscarded(node, file) ? "discarded" : "other";
}

/** An assignment that ends a method is not meant as its result, unless the file shows that it is. */
function isDiscarded(
  node: TreeNode,
  file: SourceFile,
  isAssignment = /assignment$/.test(node.type),
): boolean {
  const { parent } = node;
  if (!parent) return true;
  if (/^(program|do|class|module)$/.test(parent.type)) return true;
  if (/^(while|until)_modifier$/.test(parent.type)) return parent.field("body") === node;
  if (/^(if|unless)_modifier$/.test(parent.type))
    return parent.field("body") === node && isDiscarded(parent, file, isAssignment);
  if (SEQUENCES.test(parent.type)) {
    const next = parent.parts[parent.parts.indexOf(node) + 1];
    return (next && !/^(rescue|else|ensure)$/.test(next.type)) || isDiscarded(parent, file, isAssignment);
  }
  if (BRANCHES.test(parent.type))
    return /^(then|else|elsif|when)$/.test(node.type) && isDiscarded(parent, file, isAssignment);
  if (parent.field("body") !== node) return false;
  if (!METHODS.test(parent.type)) {
    const method = parent.parent?.field("method")?.text ?? "";
    return ITERATORS.test(method) || (isAssignment && HOOKS.test(method));
  }
  const name = parent.field("name")?.text ?? "";
  const isCalledForEffect = (mention: Expression): boolean => isDiscarded(file.nodeOf(mention), file, false);
  return name === "initialize" || (isAssignment && file.ir.mentionsOf(name).every(isCalledForEffect));
}

/** Whether the name may stand for the same thing at a place that could not be resolved, as in `items.map(&:rate)`. */
function isMentionedBeyond(name: string, known: Expression[], { ir }: SourceFile): boolean {
  const isHarmless = (mention: Expression): boolean => {
    const { parent } = mention;
    if (mention.kind === "value")
      return mention.value.type === "string" || (parent?.kind === "call" && parent.name === "attr_reader");
    return mention.kind === "name" && (mention.variable?.kind === "local" || writeTo(mention) !== undefined);
  };
  return ir.mentionsOf(name).some((mention) => !isHarmless(mention) && !known.includes(mention));
}
