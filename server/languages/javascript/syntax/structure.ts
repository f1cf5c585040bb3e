import type { Construct, DeclaredType } from "../../../syntax/structure/model";
import type { Control, StructureReader } from "../../../syntax/structure/reader";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { propertySlot } from "./members";
import { localSlot } from "./names";
import { functionNamed, functionRunBy, routineAt } from "./routines";
import { FUNCTIONS, NAMES } from "./scopes";
import { supplyOf, updateOf } from "./supplies";
import { typeIn } from "./types";

export const structure: StructureReader = {
  slotOf(node, tree) {
    if (NAMES.has(node.type)) return localSlot(node, tree);
    return /^(member|subscript)_expression$|property_identifier$/.test(node.type)
      ? propertySlot(node, tree)
      : undefined;
  },
  supplyOf,
  updateOf,
  controlOf,
  exits,
  constructOf,
  calleeOf(node, tree) {
    const callee = functionRunBy(node, tree);
    return callee && routineAt(callee, tree);
  },
  routinesAround(node, tree) {
    const routine = node.closest(FUNCTIONS);
    return routine ? [routineAt(routine, tree)] : [];
  },
  castOf,
  isInterpolated: ({ parent }) =>
    parent?.type === "template_substitution" ||
    (parent?.type === "jsx_expression" && parent.parent?.type === "jsx_element"),
};

function controlOf(node: TreeNode): Control | undefined {
  switch (node.type) {
    case "if_statement":
    case "ternary_expression": {
      const arms = node.fields("consequence", "alternative");
      const condition = node.field("condition");
      const test = condition?.type === "parenthesized_expression" ? condition.parts[0] : condition;
      return { arms, test: { kind: "if", node: test }, isExhaustive: arms.length === 2 };
    }
    case "switch_body":
      return {
        arms: node.parts,
        test: { kind: "case", node: node.parent?.field("value") },
        isExhaustive: node.parts.some(({ type }) => type === "switch_default"),
      };
    case "try_statement":
      return node.field("handler") && { arms: node.fields("body", "handler"), isExhaustive: true };
    case "binary_expression":
      return /^(&&|\|\||\?\?)$/.test(node.field("operator")?.text ?? "")
        ? { arms: node.fields("right") }
        : undefined;
    case "for_statement":
    case "for_in_statement":
    case "while_statement":
    case "do_statement":
      return {
        arms: node.fields("body", "increment"),
        repeats: true,
        start: node.field("initializer"),
        isExhaustive: node.type === "do_statement",
      };
    default:
      return FUNCTIONS.has(node.type) ? { arms: node.fields("body"), isDeferred: true } : undefined;
  }
}

function exits(arm: TreeNode): boolean {
  let last: TreeNode | undefined = arm;
  while (last && /^(statement_block|else_clause|catch_clause|switch_(case|default))$/.test(last.type))
    last = last.parts.at(-1);
  return last?.type === "return_statement" || last?.type === "throw_statement";
}

function constructOf(node: TreeNode, tree: Tree): Construct | undefined {
  const oneOf = (...nodes: (TreeNode | undefined)[]): Construct => ({
    kind: "choice",
    options: nodes.flatMap((option) => (option ? tree.lower(option) : [])),
  });
  if (node.hasError) return undefined;
  switch (node.type) {
    case "ternary_expression":
      return oneOf(node.field("consequence"), node.field("alternative"));
    case "await_expression":
    case "sequence_expression":
    case "assignment_expression":
      return oneOf(node.parts.at(-1));
    case "augmented_assignment_expression": {
      const value = updateOf(node, tree);
      return value && { kind: "choice", options: [value] };
    }
    case "spread_element": {
      const [list] = node.parts;
      return (
        list && {
          kind: "supplied",
          supply: { kind: "element", of: { kind: "value", value: tree.lower(list) } },
        }
      );
    }
    case "object":
      return recordAt(node, tree);
    default: {
      const routine = FUNCTIONS.has(node.type) ? node : functionNamed(node, tree);
      return routine && { kind: "routine", routine: routineAt(routine, tree) };
    }
  }
}

function recordAt({ parts }: TreeNode, tree: Tree): Construct {
  const isUnseen = (part: TreeNode): boolean =>
    part.type === "spread_element" || part.field("key")?.type === "computed_property_name";
  // A later spread may override what comes before it.
  const fields = new Map(
    parts
      .slice(parts.findLastIndex(isUnseen) + 1)
      .map((part) => [(part.field("key") ?? part.field("name") ?? part).text.replace(/["']/g, ""), part]),
  );
  return {
    kind: "record",
    isComplete: !parts.some(isUnseen),
    field(name) {
      const part = fields.get(name);
      return part && tree.lower(part.field("value") ?? part);
    },
  };
}

function castOf(inner: TreeNode, tree: Tree): DeclaredType | undefined {
  const outermost = tree.outermost(inner);
  let type: TreeNode | undefined;
  for (let node = inner; node.parent && node !== outermost; node = node.parent)
    if (node.parent.type === "as_expression") type = node.parent.parts[1] ?? type;
  return type && typeIn(type, tree);
}
