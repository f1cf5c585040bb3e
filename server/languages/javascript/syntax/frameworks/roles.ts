// A framework's state is lowered to plain variables: `total.value = x` and `setTotal(x)` both become `total = x`.
import type {
  Expression,
  NameExpression,
  Routine,
  Span,
  Supply,
  Variable,
  Write,
} from "../../../../syntax/expression";
import type { FileIr } from "../../../../syntax/fileIr";
import { type Lowering, UNKNOWN } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import { Declared } from "../../../../syntax/variables";
import { inside } from "../nodes";

/** How code gets at what a variable stands for. */
export type Role =
  /** Through a property, as in `total.value`. */
  | { kind: "box"; key: string }
  /** The variable holds a function, and each read calls it. */
  | { kind: "getter"; key?: string }
  /** With `reduces`, the variable holds the reducer. */
  | { kind: "setter"; state: Declared; reduces: boolean }
  /** Each property is a variable of its own, as in `this.total`. `data` is where the record that sets them starts. */
  | { kind: "members"; variables: Map<string, Declared>; data?: number | undefined }
  | { kind: "store" }
  | { kind: "context" };

/** What is known of a single-file component. */
export interface Component {
  framework: "vue" | "svelte";
  /** The scripts that run for each instance. */
  instance: Span[];
  /** In Vue's Options API, the names that the template finds on `this`, and those that `setup` gives it. */
  members?: Map<string, Declared>;
  setup?: Routine;
}

/** Names that no code can spell, under which a scope notes what it is. */
export const THIS = "this";
export const TEMPLATE = "<template>";

export const roles = new WeakMap<Variable, Role>();
export const components = new WeakMap<FileIr, Component>();

export function roleOf(variable: Variable | undefined): Role | undefined {
  return variable && roles.get(variable);
}

/** A variable that its name alone does not lead to. */
export function member(name: string, { routine, scope, file, unit }: Lowering): Declared {
  return new Declared(name, "local", routine, scope.span, file, unit === file.outline);
}

/** The variable that a name or `this` stands for. */
export function variableAt(node: TreeNode | undefined, lowering: Lowering): Declared | undefined {
  const wrapped = node && inside(node);
  if (wrapped) return variableAt(wrapped, lowering);
  if (node?.type !== "this")
    return node?.type.endsWith("identifier") ? lowering.lookUp(node.text) : undefined;
  const component = lowering.lookUp(THIS);
  let method: Routine | undefined = lowering.routine;
  while (method?.kind === "lambda") method = method.outer;
  return method?.outer === component?.routine ? component : undefined;
}

/** The variable that code such as `total.value`, `this.total` or `$total` reads or writes. */
export function referredBy(node: TreeNode, lowering: Lowering): Declared | undefined {
  if (node.type === "member_expression") {
    const owner = variableAt(node.field("object"), lowering);
    const [role, key] = [roleOf(owner), node.field("property")?.text ?? ""];
    if (role?.kind === "members") return role.variables.get(key);
    return (role?.kind === "box" || role?.kind === "getter") && role.key === key ? owner : undefined;
  }
  if (!node.type.endsWith("identifier")) return undefined;
  const { text } = node;
  if (/^\$\w/.test(text) && components.get(lowering.file)?.framework === "svelte") {
    const store = lowering.lookUp(text.slice(1));
    return store?.imported || roleOf(store)?.kind === "store" ? store : undefined;
  }
  const variable = lowering.lookUp(text);
  const role = roleOf(variable);
  if (role?.kind !== "box" && role?.kind !== "getter") return undefined;
  // A template needs no `.value`.
  return role.key === undefined || lowering.lookUp(TEMPLATE) ? variable : undefined;
}

export function readOf(variable: Declared, span: Span, lowering: Lowering): NameExpression {
  const name = lowering.name(span, variable.name);
  name.variable = variable;
  variable.addRead(name, lowering.routine);
  return name;
}

export function writeTo(
  variable: Declared,
  span: Span,
  supply: Supply,
  lowering: Lowering,
  declares?: Write["declares"],
): Write {
  const name = lowering.name(span, variable.name);
  name.variable = variable;
  return lowering.write(name, variable.name, supply, declares);
}

export function assignment(
  whole: Span,
  write: Write,
  value: Expression | undefined,
  lowering: Lowering,
): Expression {
  const made = lowering.construct(whole, {
    kind: "assignment",
    values: value ? [value] : [],
    writes: [write],
  });
  write.target.parent = made;
  return made;
}

/** Code out of sight can write to it. */
export function handOn(variable: Declared, span: Span, lowering: Lowering): void {
  const name = lowering.unwritten(span, variable.name);
  name.variable = variable;
  lowering.write(name, variable.name, UNKNOWN);
}

/** A function that no code spells, and that the framework calls when it sees fit. */
export function implied(
  span: Span,
  lowering: Lowering,
  lowerBody: (parameters: Write[]) => Expression,
): Expression {
  const { start, end, home } = span;
  const routine = lowering.define({ start, end, home }, { kind: "lambda", name: undefined }, () =>
    lowering.inScope(span, () => {
      const parameters: Write[] = [];
      return { body: lowerBody(parameters), parameters, arity: parameters.length };
    }),
  );
  return routine.expression as Expression;
}

/** The one parameter of such a function. */
export function parameterOf(variable: Declared, span: Span, lowering: Lowering): Write {
  return writeTo(
    variable,
    span,
    { kind: "parameter", routine: lowering.routine, position: 0 },
    lowering,
    "parameter",
  );
}
