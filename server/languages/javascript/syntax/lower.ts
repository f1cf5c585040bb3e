import { LIMITS } from "../../../../shared/limits";
import { javascript } from "../../../../shared/languages/javascript";
import { constructOf, type Entry, type Expression } from "../../../syntax/expression";
import { type Lowering, UNKNOWN } from "../../../syntax/lowering";
import { isCutShort, readEscape } from "../../../syntax/tokens";
import { TOKEN, type TreeNode } from "../../../syntax/treeNode";
import { EVAL } from "../../../syntax/variables";
import { FUNCTIONS, lowerClass, lowerFunction } from "./definitions";
import { lowerForFramework } from "./frameworks";
import { lowerElement, lowerTag } from "./frameworks/jsx";
import { inside, keyText } from "./nodes";
import { assign, readName, writeOf } from "./patterns";
import { lowerStatement } from "./statements";
import { documentedType, typeAt } from "./types";

const BUILT_IN_OF_GLOBAL_OBJECT =
  /^(?:window|globalThis)\.(Math|Number|BigInt|JSON|Intl|parseFloat|parseInt)$/;

export function isNumber(node: TreeNode): boolean {
  if (node.type !== "unary_expression") return node.type === "number";
  const [sign, operand] = node.children;
  return operand?.type === "number" && operand.start === node.start + 1 && sign?.text === "-";
}

export function lower(node: TreeNode, lowering: Lowering): Expression {
  const { type } = node;
  const framed = lowering.file.keepsState ? lowerForFramework(node, lowering) : undefined;
  if (framed) return framed;
  if (type === "identifier" || type === "shorthand_property_identifier") return readName(node, lowering);
  if (isNumber(node))
    return isCutShort(node, lowering.file.code)
      ? lowering.unknown(node, [])
      : lowering.number(node, javascript);
  // A function or a block keeps its shape around an error, so that the rest of it is still followed.
  if (FUNCTIONS.has(type)) return lowerFunction(node, lowering);
  return (
    (node.hasError ? undefined : lowerExpression(node, lowering)) ??
    lowerStatement(node, lowering) ??
    (type === "class" ? lowerClass(node, lowering) : lowering.unknown(node))
  );
}

function lowerExpression(node: TreeNode, lowering: Lowering): Expression | undefined {
  switch (node.type) {
    case "member_expression": {
      const builtIn = builtInAt(node);
      if (builtIn) return lowering.globalName(node, builtIn);
      const [object, property] = [node.field("object"), node.field("property")];
      const receiver = lowering.optional(object);
      return (
        property &&
        lowering.call(node, { form: "property", name: property.text, nameSpan: property, receiver })
      );
    }
    case "call_expression":
    case "new_expression":
      return lowerCall(node, lowering);
    case "binary_expression":
    case "unary_expression":
      return lowerOperation(node, lowering);
    case "this":
    case "super":
      return lowering.construct(node, { kind: "self", isSuper: node.type === "super" });
    case "string":
    case "template_string":
      return lowerString(node, lowering);
    case "assignment_expression": {
      const [left, right] = [node.field("left"), node.field("right")];
      return (
        left && right && assign(node, left, right, lowering, { type: documentedType(node, lowering.file) })
      );
    }
    case "augmented_assignment_expression": {
      const [left, operator, right] = node.fields("left", "operator", "right");
      if (!left || !operator || !right) return undefined;
      return lowering.update(
        node,
        operator,
        () => writeOf(left, UNKNOWN, lowering),
        () => lowering.lower(right),
      );
    }
    case "update_expression":
      return lowerChange(node, lowering);
    case "subscript_expression": {
      const [receiver, index] = lowering.all(node.fields("object", "index"));
      return (
        index && lowering.call(node, { form: "index", name: "[]", nameSpan: node, receiver, args: [index] })
      );
    }
    case "parenthesized_expression":
    case "non_null_expression":
    case "as_expression":
    case "satisfies_expression":
    case "type_assertion":
      return lowerWrapper(node, lowering);
    case "true":
    case "false":
      return lowering.value(node, { type: "boolean", value: node.type === "true" });
    case "null":
      return lowering.value(node, { type: "nil" });
    case "array":
      return hasHole(node) ? undefined : lowering.array(node, lowering.all(node.parts));
    case "object":
      return lowering.construct(node, {
        kind: "record",
        entries: node.parts.map((part) => lowerEntry(part, lowering)),
      });
    case "ternary_expression": {
      const [test, then, otherwise] = lowering.all(node.fields("condition", "consequence", "alternative"));
      return test && lowering.construct(node, { kind: "if", test, then, otherwise, isTernary: true });
    }
    case "await_expression":
    case "spread_element": {
      const of = lowering.optional(node.parts[0]);
      return (
        of &&
        lowering.construct(
          node,
          node.type === "spread_element" ? { kind: "spread", of, as: "list" } : { kind: "same", of },
        )
      );
    }
    case "yield_expression": {
      const value = node.children[1]?.text === "*" ? undefined : lowering.optional(node.parts[0]);
      return value && lowering.construct(node, { kind: "yield", value });
    }
    case "sequence_expression":
      return lowering.construct(node, { kind: "sequence", steps: lowering.all(node.parts) });
    case "jsx_element":
      return lowerElement(node, lowering);
    case "jsx_opening_element":
    case "jsx_self_closing_element":
      return lowerTag(node, lowering);
    case "regex":
      return lowering.unknown(node, []);
    case "undefined":
      return lowering.construct(node, { kind: "unknown", parts: [] }, "undefined");
    default:
      return undefined;
  }
}

/** `window.Math` is the name `Math`. */
function builtInAt(member: TreeNode): string | undefined {
  return BUILT_IN_OF_GLOBAL_OBJECT.exec(member.text)?.[1];
}

/** `i++` and `delete list[0]` leave what nothing is known of. */
function lowerChange(node: TreeNode, lowering: Lowering): Expression | undefined {
  const target = node.field("argument");
  return (
    target &&
    lowering.construct(node, { kind: "assignment", values: [], writes: [writeOf(target, UNKNOWN, lowering)] })
  );
}

function lowerWrapper(node: TreeNode, lowering: Lowering): Expression | undefined {
  const wrapped = inside(node);
  if (!wrapped) return undefined;
  const expression = lowering.lower(wrapped);
  if (node.type !== "as_expression") return expression;
  const [, type] = node.parts;
  const record = constructOf(expression, "record");
  if (type) expression.cast = typeAt(type, lowering.file);
  else if (record) record.isDeeplyFrozen = true;
  if (type && /\d/.test(type.text)) lowering.lower(type);
  return expression;
}

function hasHole(array: TreeNode): boolean {
  const marks = array.children.filter(({ type }) => type !== "comment");
  return marks.some((mark, index) => index % 2 === 1 && mark.type === TOKEN && mark.text === ",");
}

function lowerEntry(part: TreeNode, lowering: Lowering): Entry {
  if (part.type === "spread_element") return { key: undefined, value: lowering.lower(part.parts[0] ?? part) };
  const written = part.field("key") ?? part.field("name") ?? part;
  const computed =
    written.type === "computed_property_name" ? lowering.optional(written.parts[0]) : undefined;
  if (written.type === "number") lowering.lower(written);
  return {
    key: computed ?? keyText(written),
    value: lowering.lower(part.type === "pair" ? (part.field("value") ?? written) : part),
  };
}

function lowerOperation(node: TreeNode, lowering: Lowering): Expression | undefined {
  const [operator, right] = [node.field("operator"), node.field("right")];
  if (!operator || (lowering.file.code[node.end] === "!" && isMisgrouped(node))) return undefined;
  if (right && takesMisgrouped(node)) return undefined;
  const name = operator.text;
  if (name === "delete" && /^(member|subscript)_/.test(node.field("argument")?.type ?? ""))
    return lowerChange(node, lowering);
  const receiver = lowering.optional(node.field(right ? "left" : "argument"));
  const args = right && [lowering.lower(right)];
  return lowering.call(node, { form: right ? "binary" : "unary", name, nameSpan: operator, receiver, args });
}

/** The TypeScript grammar reads `a + b! * c` as `(a + b)! * c`. */
function isMisgrouped(operation: TreeNode): boolean {
  let node = operation;
  while (node.parent?.end === operation.end) node = node.parent;
  const assertion = node.parent;
  return (
    assertion?.type === "non_null_expression" &&
    assertion.parent?.start === assertion.start &&
    /^(binary|member|subscript|call)_expression$/.test(assertion.parent.type)
  );
}

/** The operations around such a group have the wrong operands too. */
function takesMisgrouped(operation: TreeNode): boolean {
  let left = operation.field("left");
  for (let steps = 0; left?.type === "binary_expression" && steps < LIMITS.lookDepth; steps++)
    left = left.field("left");
  return left?.type === "non_null_expression" && left.parts[0]?.type === "binary_expression";
}

function lowerCall(node: TreeNode, lowering: Lowering): Expression | undefined {
  const isNew = node.type === "new_expression";
  const [callee, list] = [node.field(isNew ? "constructor" : "function"), node.field("arguments")];
  if (!callee || list?.type === "template_string") return undefined;
  const lowerArguments = (): Expression[] => lowering.all(list?.parts ?? []);
  const property = callee.type === "member_expression" ? callee.field("property") : undefined;
  const builtIn = property && builtInAt(callee);
  if (property && !builtIn) {
    const receiver = lowering.optional(callee.field("object"));
    return lowering.call(node, {
      form: isNew ? "new" : "method",
      name: property.text,
      nameSpan: property,
      receiver,
      args: lowerArguments(),
    });
  }
  if (callee.type === "import")
    return lowering.call(node, {
      form: "function",
      name: "import",
      nameSpan: callee,
      args: lowerArguments(),
    });
  // The grammar reads `await (a)` as a call.
  const [awaited] = callee.type === "identifier" && callee.text === "await" ? lowerArguments() : [];
  if (awaited) return lowering.construct(node, { kind: "same", of: awaited });
  if (callee.type === "identifier" || builtIn) {
    const name = builtIn ? lowering.globalName(callee, builtIn) : readName(callee, lowering);
    const { start, end, home } = node;
    if (name.name === EVAL)
      lowering.file.dynamic.add(EVAL, { start, end, home, routine: lowering.routine }, lowering.unit);
    return lowering.call(node, {
      form: isNew ? "new" : "function",
      name: name.name,
      nameSpan: callee,
      callee: name,
      args: lowerArguments(),
    });
  }
  const called = callee.type === "super" ? "super" : lowering.lower(callee);
  return lowering.construct(node, { kind: "invoke", callee: called, args: lowerArguments(), isNew });
}

function lowerString(node: TreeNode, lowering: Lowering): Expression {
  const { text: written } = node;
  if (!/[\\\r&]|\$\{/.test(written))
    return lowering.value(node, { type: "string", value: written.slice(1, -1) });
  const pieces = node.parts.map(({ type, text }) =>
    type === "string_fragment" && !text.includes("\r")
      ? text
      : type === "escape_sequence"
        ? readEscape(text)
        : undefined,
  );
  if (!pieces.includes(undefined)) return lowering.value(node, { type: "string", value: pieces.join("") });
  const parts = node.parts.flatMap((part) => (part.type === "template_substitution" ? part.parts : []));
  return lowering.construct(node, { kind: "text", parts: lowering.all(parts) }, "text");
}
