import { type Construct, declaredAs, type Supply, UNKNOWN_SUPPLY } from "../../../syntax/structure/model";
import type { Control, StructureReader } from "../../../syntax/structure/reader";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { constantSlot } from "./constants";
import { localSlot } from "./locals";
import { attributeSlot } from "./members";
import { selfAt } from "./owners";
import { BLOCKS, definitionRunBy, exits, lastOf, METHODS, routineAt } from "./routines";
import { assertedType, attributeType } from "./sorbet";
import { supplyOf, updateOf } from "./supplies";

export const structure: StructureReader = {
  slotOf(node, tree) {
    if (node.type === "constant" || node.type === "scope_resolution") return constantSlot(node, tree);
    const isMember = /^(identifier|instance_variable|call|element_reference)$/.test(node.type);
    return localSlot(node, tree) ?? (isMember ? attributeSlot(node, tree) : undefined);
  },
  supplyOf,
  updateOf,
  controlOf,
  exits,
  constructOf,
  calleeOf(node, tree) {
    const definition = definitionRunBy(node, tree);
    return definition && routineAt(definition, tree);
  },
  routinesAround: (node, tree) =>
    [node.closest(BLOCKS), node.closest(METHODS)].flatMap((around) =>
      around ? routineAt(around, tree) : [],
    ),
  castOf: () => undefined,
  isInterpolated: ({ parent }) => parent?.type === "interpolation",
};

function controlOf(node: TreeNode): Control | undefined {
  switch (node.type) {
    case "if":
    case "elsif":
    case "conditional":
    case "unless":
    case "if_modifier":
    case "unless_modifier": {
      const arms = node.fields("body", "consequence", "alternative");
      const kind = node.type.startsWith("unless") ? "unless" : "if";
      return { arms, test: { kind, node: node.field("condition") }, isExhaustive: arms.length === 2 };
    }
    case "rescue":
      return { arms: node.fields("body") };
    case "case":
    case "case_match": {
      const arms = node.parts.filter(({ type }) => /^(when|in_clause|else)$/.test(type));
      return {
        arms,
        test: { kind: "case", node: node.field("value") },
        isExhaustive: arms.at(-1)?.type === "else",
      };
    }
    case "binary":
      return /^(&&|\|\||and|or)$/.test(node.field("operator")?.text ?? "")
        ? { arms: node.fields("right") }
        : undefined;
    case "while":
    case "until":
    case "while_modifier":
    case "until_modifier":
    case "for":
    case "block":
    case "do_block":
      return { arms: node.fields("body"), repeats: true };
    default:
      return METHODS.has(node.type) ? { arms: node.fields("body"), isDeferred: true } : undefined;
  }
}

function constructOf(node: TreeNode, tree: Tree): Construct | undefined {
  const oneOf = (arms: (TreeNode | undefined)[]): Construct => ({
    kind: "choice",
    options: arms.flatMap((arm) => {
      const last =
        arm && !exits(arm)
          ? lastOf(/^(when|in_clause)$/.test(arm.type) ? arm.field("body") : arm)
          : undefined;
      return last ? tree.lower(last) : [];
    }),
  });
  if (node.hasError) return undefined;
  if (BLOCKS.has(node.type)) return { kind: "routine", routine: routineAt(node, tree) };
  if (/^((if|unless)(_modifier)?|elsif|conditional|case(_match)?)$/.test(node.type))
    return oneOf(controlOf(node)?.arms ?? []);
  switch (node.type) {
    case "begin":
    case "parenthesized_statements":
      return oneOf([node]);
    case "rescue_modifier":
      return oneOf(node.parts);
    case "assignment":
      return oneOf([node.field("right")]);
    case "operator_assignment": {
      const value = updateOf(node, tree);
      return value && { kind: "choice", options: [value] };
    }
    case "hash":
      return recordAt(node, tree);
    default: {
      const supply = impliedSupply(node, tree);
      return supply && { kind: "supplied", supply };
    }
  }
}

function recordAt({ parts }: TreeNode, tree: Tree): Construct {
  const keyOf = (pair: TreeNode): string | undefined =>
    /^[:"']?(\w+)["']?$/.exec(pair.field("key")?.text ?? "")?.[1];
  const seen = parts.slice(parts.findLastIndex((pair) => keyOf(pair) === undefined) + 1);
  const fields = new Map(seen.map((pair) => [keyOf(pair), pair.field("value") ?? pair]));
  return {
    kind: "record",
    isComplete: seen.length === parts.length,
    field(name) {
      const value = fields.get(name);
      return value && tree.lower(value);
    },
  };
}

/** For `T.let(value, Float)`, a typed attribute, and a block's `_1` or `it`. */
function impliedSupply(node: TreeNode, tree: Tree): Supply | undefined {
  if (node.type === "call") {
    const [type, value] = [assertedType(node, tree), node.field("arguments")?.parts[0]];
    return type && value && declaredAs(type, { kind: "value", value: tree.lower(value) });
  }
  if (node.type !== "identifier") return undefined;
  const block = /^(_[1-9]|it)$/.test(node.text) ? node.closest(BLOCKS) : undefined;
  if (block)
    return {
      kind: "parameter",
      routine: routineAt(block, tree),
      position: Number(/\d/.exec(node.text) ?? 1) - 1,
    };
  const type = tree.mentions(/\bT::|\bsig\b/) ? attributeType(selfAt(node).body, node.text, tree) : undefined;
  return type && declaredAs(type, UNKNOWN_SUPPLY);
}
