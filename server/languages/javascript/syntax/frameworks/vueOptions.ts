// Vue's Options API. Props, data, computed values and methods are variables that `this` and the template lead to.
import { constructOf, type Expression } from "../../../../syntax/expression";
import type { Lowering } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import type { Declared } from "../../../../syntax/variables";
import { FUNCTIONS, lowerFunction } from "../definitions";
import { inside, keyText } from "../nodes";
import { lowerGetter } from "./declarations";
import { makerOf } from "./makers";
import { entriesOf, entryNamed, lowerEachProp, propsIn } from "./props";
import { assignment, components, handOn, member, roleOf, roles, THIS, writeTo } from "./roles";

/** With any of these, code out of sight may write to a component's data. */
const HANDS_ON_SELF = /\bthis\b(?!\s*\??\.\s*(?!\$data\b)[\w$])|\b(mixins|extends|template|el)\s*:/;
const ALIAS_OF_SELF = /\b(const|let|var)\s+[\w$]+\s*=\s*this\s*(?=[;,\n])/g;

/** `undefined` for a record that is neither a component's options nor its data. */
export function lowerOptionsRecord(node: TreeNode, lowering: Lowering): Expression | undefined {
  const self = roleOf(lowering.lookUp(THIS));
  if (self?.kind === "members" && self.data === node.start) return lowerData(node, self.variables, lowering);
  const call = node.parent?.type === "arguments" ? node.parent.parent : undefined;
  const isArgument = call !== undefined && makerOf(call, lowering)?.makes === "component";
  let outer = (isArgument && call) || node;
  while (outer.parent && inside(outer.parent) === outer) outer = outer.parent;
  const isOfFile =
    outer.is("export_statement", "value") && components.get(lowering.file)?.framework === "vue";
  return isArgument || isOfFile
    ? lowering.inScope(node, () => lowerOptions(node, isOfFile, lowering))
    : undefined;
}

function lowerOptions(options: TreeNode, isOfFile: boolean, lowering: Lowering): Expression {
  const variables = new Map<string, Declared>();
  const declare = ({ key }: { key: TreeNode }): Declared => {
    const variable = member(keyText(key), lowering);
    variables.set(variable.name, variable);
    return variable;
  };
  const data = dataOf(entryNamed(options, "data"));
  const props = propsIn(entryNamed(options, "props"), lowering);
  const isShared = !isOfFile || HANDS_ON_SELF.test(options.text.replace(ALIAS_OF_SELF, ""));
  props.forEach(declare);
  entriesOf(entryNamed(options, "methods")).forEach(declare);
  for (const entry of entriesOf(entryNamed(options, "computed")))
    roles.set(declare(entry), { kind: "getter" });
  for (const entry of entriesOf(data)) {
    const variable = declare(entry);
    variable.state = "live";
    if (isShared) handOn(variable, entry.key, lowering);
  }
  roles.set(lowering.declare(THIS), { kind: "members", variables, data: data?.start });
  const component = isOfFile ? components.get(lowering.file) : undefined;
  if (component) component.members = variables;

  const steps = options.parts.flatMap((part) => {
    const [name, value] = [part.field("key") ?? part.field("name"), part.field("value") ?? part];
    const section = name && keyText(name);
    if (section === "props" && props.length > 0) return lowerEachProp(props, variables, lowering);
    if ((section === "methods" || section === "computed") && value.type === "object")
      return lowerFunctions(value, section === "computed", isShared, variables, lowering);
    if (section !== "setup" || !FUNCTIONS.has(value.type)) return lowering.lower(value);
    // Without a name it is lowered at once, so that the template can stand inside it.
    const setup = lowerFunction(value, lowering, { name: undefined });
    if (component) component.setup = constructOf(setup, "routine")?.routine;
    return setup;
  });
  return lowering.construct(options, { kind: "unknown", parts: steps });
}

/** The record that `data` is, or that it returns in its last statement. */
function dataOf(node: TreeNode | undefined): TreeNode | undefined {
  if (!node || node.type === "object") return node;
  if (node.type === "statement_block") return dataOf(node.parts.at(-1));
  if (node.type === "return_statement") return dataOf(node.parts[0]);
  return dataOf(FUNCTIONS.has(node.type) ? node.field("body") : inside(node));
}

function lowerData(record: TreeNode, variables: Map<string, Declared>, lowering: Lowering): Expression {
  const entries = entriesOf(record);
  const steps = record.parts.map((part) => {
    const entry = entries.find(({ whole }) => whole === part);
    const variable = entry && variables.get(keyText(entry.key));
    const value = lowering.lower(entry?.value ?? part);
    if (!variable) return value;
    return assignment(
      part,
      writeTo(variable, entry.key, { kind: "value", value }, lowering, "variable"),
      value,
      lowering,
    );
  });
  // Its value is that of its last step, and the record has none.
  return lowering.sequence(record, [...steps, lowering.unknown(record.children.at(-1) ?? record, [])]);
}

function lowerFunctions(
  record: TreeNode,
  areGetters: boolean,
  isExposed: boolean,
  variables: Map<string, Declared>,
  lowering: Lowering,
): Expression[] {
  const entries = entriesOf(record);
  return record.parts.map((part) => {
    const entry = entries.find(({ whole }) => whole === part);
    const variable = entry && variables.get(keyText(entry.key));
    if (!variable) return lowering.lower(part);
    const value = areGetters
      ? lowerGetter(entry.value, variable.name, lowering)
      : FUNCTIONS.has(entry.value.type)
        ? lowerFunction(entry.value, lowering, { isExposed })
        : lowering.lower(entry.value);
    return assignment(
      part,
      writeTo(variable, entry.key, { kind: "value", value }, lowering, "function"),
      value,
      lowering,
    );
  });
}
