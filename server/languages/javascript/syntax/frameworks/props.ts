// Vue's props. Each is a variable that holds what the parent gives, or else its default.
import type { Expression, Span, Supply } from "../../../../syntax/expression";
import { declaredAs, type Lowering, UNKNOWN } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import type { Declared } from "../../../../syntax/variables";
import { FUNCTIONS } from "../definitions";
import { inside, keyText, nameOfDefinition } from "../nodes";
import { annotatedType, typeAt } from "../types";
import { assignment, components, member, roleOf, writeTo } from "./roles";

interface Prop {
  key: TreeNode;
  whole: Span;
  type?: ReturnType<typeof annotatedType>;
  fallback?: TreeNode | undefined;
  validator?: TreeNode | undefined;
}

interface Macro {
  makes: string;
  call: TreeNode;
  args: TreeNode[];
}

/** Each entry of a record that has a key, with its value. A method is its own value. */
export function entriesOf(
  record: TreeNode | undefined,
): { key: TreeNode; value: TreeNode; whole: TreeNode }[] {
  const object = (record && inside(record)) ?? record;
  return (object?.type === "object" ? object.parts : []).flatMap((whole) => {
    const key = whole.type === "shorthand_property_identifier" ? whole : nameOfDefinition(whole);
    return key && key.type !== "computed_property_name"
      ? { key, whole, value: whole.field("value") ?? whole }
      : [];
  });
}

export function entryNamed(record: TreeNode | undefined, name: string): TreeNode | undefined {
  return entriesOf(record).find(({ key }) => keyText(key) === name)?.value;
}

/** For a list of names, or a record of types and options. */
export function propsIn(declaration: TreeNode | undefined, { file }: Lowering): Prop[] {
  if (declaration?.type === "array")
    return declaration.parts.map((text) => ({ key: text.parts[0] ?? text, whole: text }));
  return entriesOf(declaration).map(({ key, value, whole }) => {
    const type = value.type === "object" ? entryNamed(value, "type") : value;
    const [fallback, validator] = ["default", "validator"].map((name) => entryNamed(value, name));
    return {
      key,
      whole,
      type: type?.type === "identifier" ? typeAt(type, file) : undefined,
      fallback,
      validator,
    };
  });
}

/** Of `defineProps`, which may stand in `withDefaults`, and may be given a type. */
function propsOf({ makes, call, args }: Macro, lowering: Lowering): Prop[] {
  const [definition, defaults] = makes === "props" ? [call] : args;
  const written = definition?.field("type_arguments")?.parts[0];
  if (!written) return propsIn(definition?.field("arguments")?.parts[0], lowering);
  const type = typeAt(written, lowering.file);
  const withDefaults = entriesOf(defaults).map(({ key, value, whole }) => ({ key, whole, fallback: value }));
  const others = (written.type === "object_type" ? written.parts : []).flatMap((whole) => {
    const key = whole.field("name");
    return key && !entryNamed(defaults, keyText(key)) ? { key, whole } : [];
  });
  return [...others, ...withDefaults].map((prop) => ({
    ...prop,
    type: () => type()?.member(keyText(prop.key)),
  }));
}

export function declareProps(macro: Macro, lowering: Lowering): Map<string, Declared> {
  const names = propsOf(macro, lowering).map(({ key }) => keyText(key));
  const variables = new Map(names.map((name) => [name, member(name, lowering)]));
  const component = components.get(lowering.file);
  if (component) component.members = new Map([...(component.members ?? []), ...variables]);
  return variables;
}

/** `owner` is the `props` in `const props = defineProps(…)`. */
export function lowerProps(
  macro: Macro,
  owner: Declared | undefined,
  whole: Span,
  lowering: Lowering,
): Expression {
  const role = roleOf(owner);
  const variables = role?.kind === "members" ? role.variables : declareProps(macro, lowering);
  return lowering.sequence(whole, lowerEachProp(propsOf(macro, lowering), variables, lowering));
}

export function lowerEachProp(
  props: Prop[],
  variables: Map<string, Declared>,
  lowering: Lowering,
): Expression[] {
  return props.flatMap(({ key, whole, type, fallback, validator }) => {
    const variable = variables.get(keyText(key));
    const value = lowering.optional(fallback);
    lowering.optional(validator);
    // A function makes the default, and is not it.
    const supply: Supply =
      value && !FUNCTIONS.has(fallback?.type ?? "")
        ? { kind: "default", of: UNKNOWN, fallback: value }
        : UNKNOWN;
    const write = variable && writeTo(variable, key, declaredAs(type, supply), lowering, "variable");
    return write ? assignment(whole, write, undefined, lowering) : [];
  });
}
