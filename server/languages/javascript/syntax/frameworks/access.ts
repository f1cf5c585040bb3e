// Reads of a framework's state, and the calls that write to it.
import type { Expression, Span } from "../../../../syntax/expression";
import type { Lowering } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import type { Declared } from "../../../../syntax/variables";
import { FUNCTIONS } from "../definitions";
import {
  assignment,
  handOn,
  implied,
  member,
  parameterOf,
  readOf,
  referredBy,
  type Role,
  roleOf,
  variableAt,
  writeTo,
} from "./roles";

/** For a name or a property. `undefined` where it has nothing to do with state. */
export function lowerRead(node: TreeNode, lowering: Lowering): Expression | undefined {
  const referred = referredBy(node, lowering);
  if (referred) return valueIn(referred, node, lowering);
  const variable = node.type === "member_expression" ? undefined : variableAt(node, lowering);
  const role = roleOf(variable);
  if (!variable || !role || role.kind === "members" || role.kind === "context") return undefined;
  if (role.kind === "setter") return setterAsFunction(variable, role, node, lowering);
  // The box or the store itself goes somewhere.
  if (variable.state) handOn(variable, node, lowering);
  const value = valueIn(variable, node, lowering);
  const key = role.kind === "store" ? undefined : role.key;
  return key === undefined ? value : lowering.construct(node, { kind: "record", entries: [{ key, value }] });
}

function valueIn(variable: Declared, span: Span, lowering: Lowering): Expression {
  const callee = readOf(variable, span, lowering);
  if (roleOf(variable)?.kind !== "getter") return callee;
  return lowering.call(span, { form: "function", name: variable.name, nameSpan: span, callee });
}

export function lowerStateCall(node: TreeNode, lowering: Lowering): Expression | undefined {
  const [callee, list] = [node.field("function"), node.field("arguments")];
  if (!callee || list?.type !== "arguments") return undefined;
  const [argument] = list.parts;
  const method = callee.type === "member_expression" ? referredBy(callee, lowering) : undefined;
  if (method && !method.state && !roleOf(method)) {
    const name = readOf(method, callee, lowering);
    const nameSpan = callee.field("property") ?? callee;
    return lowering.call(node, {
      form: "function",
      name: method.name,
      nameSpan,
      callee: name,
      args: lowering.all(list.parts),
    });
  }
  const [owner, key] = [callee.field("object"), callee.field("property")];
  if (owner?.type === "this" && key?.text === "setState")
    return lowerSetState(node, owner, key, list, lowering);
  const variable = variableAt(owner ?? callee, lowering);
  const role = roleOf(variable);
  if (!variable || !argument) return undefined;
  if (role?.kind === "store" && /^(set|update)$/.test(key?.text ?? ""))
    return update(
      variable,
      node,
      callee,
      lowering,
      key?.text === "set" ? lowering.lower(argument) : applied(argument, variable, callee, lowering),
    );
  if (role?.kind !== "setter" || owner) return undefined;
  const value =
    FUNCTIONS.has(argument.type) && !role.reduces
      ? applied(argument, role.state, callee, lowering)
      : nextState(variable, role, lowering.lower(argument), node, lowering);
  return update(role.state, node, callee, lowering, value);
}

/** What a function makes of the state so far, as in `setTotal((sum) => sum + fee)`. */
function applied(change: TreeNode, state: Declared, site: Span, lowering: Lowering): Expression {
  const before = readOf(state, site, lowering);
  const made = lowering.construct(change, { kind: "invoke", callee: lowering.lower(change), args: [before] });
  before.parent = made;
  return made;
}

function nextState(
  setter: Declared,
  { state, reduces }: Role & { kind: "setter" },
  given: Expression,
  site: Span,
  lowering: Lowering,
): Expression {
  if (!reduces) return given;
  const head = { start: site.start, end: site.start, home: site.home };
  const [callee, before] = [readOf(setter, head, lowering), readOf(state, head, lowering)];
  return lowering.construct(site, { kind: "invoke", callee, args: [before, given] });
}

function update(
  state: Declared,
  whole: Span,
  target: Span,
  lowering: Lowering,
  value: Expression,
): Expression {
  return assignment(whole, writeTo(state, target, { kind: "value", value }, lowering), value, lowering);
}

/** A setter that is handed on, as in `onChange={setTotal}`, is `(value) => setTotal(value)`. */
function setterAsFunction(
  setter: Declared,
  role: Role & { kind: "setter" },
  span: Span,
  lowering: Lowering,
): Expression {
  return implied(span, lowering, (parameters) => {
    const parameter = member(role.state.name, lowering);
    parameters.push(parameterOf(parameter, span, lowering));
    const value = nextState(setter, role, readOf(parameter, span, lowering), span, lowering);
    return update(role.state, span, span, lowering, value);
  });
}

/** `this.setState(change)` is lowered as a method of `this.state`, which is the object that it changes. */
function lowerSetState(
  node: TreeNode,
  self: TreeNode,
  key: TreeNode,
  list: TreeNode,
  lowering: Lowering,
): Expression {
  const span = { start: self.start, end: key.end, home: key.home };
  const receiver = lowering.call(span, {
    form: "property",
    name: "state",
    nameSpan: key,
    receiver: lowering.lower(self),
  });
  return lowering.call(node, {
    form: "method",
    name: "setState",
    nameSpan: key,
    receiver,
    args: lowering.all(list.parts),
  });
}
