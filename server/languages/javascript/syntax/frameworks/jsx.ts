import type { Entry, Expression, Span } from "../../../../syntax/expression";
import type { Lowering } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import { type Role, roleOf as roleOfAttribute } from "../../markup/template";
import { assignment, roleOf, variableAt, writeTo } from "./roles";

/** The names under which component libraries wrap an `<input>`, and hand it their `value` as it is. */
const WRAPS_INPUT = /^(Input|Text(Field|Input)|Form\.?Control)$/;
const DECIMAL_STEP = /^(any|\d*\.\d*[1-9]\d*)$/;

/** What stands between an element's tags is printed. */
export function lowerElement(node: TreeNode, lowering: Lowering): Expression {
  const parts = node.parts.flatMap((part) =>
    part.type === "jsx_expression" ? part.parts : /^jsx_(text|closing)/.test(part.type) ? [] : [part],
  );
  return lowering.construct(node, { kind: "text", parts: lowering.all(parts) });
}

export function lowerTag(node: TreeNode, lowering: Lowering): Expression {
  const name = node.field("name");
  const attributes = node.parts.flatMap((whole) => {
    const [key, given] = whole.parts;
    if (whole.type === "jsx_expression")
      return key ? { key: undefined, whole, value: key.parts[0] ?? key } : [];
    const value = given?.type === "jsx_expression" ? given.parts[0] : given;
    return whole.type === "jsx_attribute" && value ? { key: key?.text, whole, value } : [];
  });
  const provided = name?.field("property")?.text === "Provider" ? name.field("object") : name;
  const context = variableAt(provided, lowering);
  if (name && context && roleOf(context)?.kind === "context") {
    const value = lowering.optional(attributes.find(({ key }) => key === "value")?.value);
    if (value)
      return assignment(node, writeTo(context, name, { kind: "value", value }, lowering), value, lowering);
  }
  const written = (attribute: string): string | undefined =>
    attributes.find(({ key }) => key === attribute)?.value.text.replace(/["']/g, "");
  const type = written("type");
  const control = {
    isNumeric: type === "number",
    takesDecimals: DECIMAL_STEP.test(written("step") ?? "") || written("inputMode") === "decimal",
  };
  if (name && (name.type === "member_expression" || /^[^a-z]/.test(name.text))) {
    const component = lowering.lower(name);
    const entries = attributes.map(({ key, whole, value }): Entry => {
      const lowered = lowering.lower(value);
      const role = key === "style" ? key : key === "value" && WRAPS_INPUT.test(name.text) ? "shown" : "other";
      return { key, value: withRole(lowered, role, whole, lowering) };
    });
    const props = lowering.construct(
      { start: name.end, end: node.end, home: node.home },
      { kind: "record", entries },
    );
    return lowering.construct(node, { kind: "element", component, parts: [props], control });
  }
  const parts = attributes.flatMap(({ key = "", whole, value }) =>
    value.type === "string"
      ? []
      : withRole(lowering.lower(value), roleOfAttribute(name?.text ?? "", key, type), whole, lowering),
  );
  return lowering.construct(node, { kind: "element", parts, control });
}

export function withRole(value: Expression, role: Role, span: Span, lowering: Lowering): Expression {
  return role === "other"
    ? value
    : lowering.construct(span, { kind: role === "shown" ? "text" : "style", parts: [value] });
}
