// Declarations of a framework's state.
import { contains, type Expression, type Span, type Supply } from "../../../../syntax/expression";
import { declaredAs, type Lowering, UNKNOWN } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import type { Declared } from "../../../../syntax/variables";
import { FUNCTIONS, lowerFunction } from "../definitions";
import { annotatedType } from "../types";
import { makerOf } from "./makers";
import { declareProps, entryNamed, lowerProps } from "./props";
import { assignment, components, handOn, implied, roleOf, roles, variableAt, writeTo } from "./roles";

/** Before a block is lowered, since a function in it may use state that is declared further down. */
export function declareState(statements: TreeNode[], lowering: Lowering): void {
  for (const statement of statements) {
    const target = reactiveStatementIn(statement, lowering)?.parts[0]?.field("left");
    if (target?.type === "identifier" && !target.text.startsWith("$") && !declares(statements, target.text))
      lowering.declare(target.text).state = "live";
    const declaration = statement.type === "export_statement" ? statement.field("declaration") : statement;
    for (const declarator of declaration?.type.endsWith("_declaration") ? declaration.parts : [])
      if (declarator.type === "variable_declarator") declare(declarator, lowering);
  }
}

function declares(statements: TreeNode[], name: string): boolean {
  return statements.some((statement) =>
    (statement.field("declaration") ?? statement).parts.some((part) => part.field("name")?.text === name),
  );
}

function declare(declarator: TreeNode, lowering: Lowering): void {
  const [pattern, value] = [declarator.field("name"), declarator.field("value")];
  const self = value?.type === "this" ? roleOf(variableAt(value, lowering)) : undefined;
  if (self && pattern?.type === "identifier") roles.set(lowering.declare(pattern.text), self);
  const maker = makerOf(value, lowering);
  const [first, second] = maker ? namesIn(pattern, maker.makes) : [];
  if (!maker || !first || maker.makes === "component") return;
  const variable = lowering.declare(first.text);
  const state = (kind: Declared["state"]): void => void (variable.state = kind);
  switch (maker.makes) {
    case "state and setter":
    case "state and reducer":
      if (second)
        roles.set(lowering.declare(second.text), {
          kind: "setter",
          state: variable,
          reduces: maker.makes === "state and reducer",
        });
      return state("snapshot");
    case "getter":
    case "formula":
      return void roles.set(variable, { kind: "getter", ...("key" in maker && { key: maker.key }) });
    case "props":
    case "props with defaults":
      return void roles.set(variable, { kind: "members", variables: declareProps(maker, lowering) });
    case "context":
    case "store":
      roles.set(variable, { kind: maker.makes });
      return state(maker.makes === "store" ? "live" : "snapshot");
    case "box":
    case "model":
      roles.set(variable, { kind: "box", key: ("key" in maker && maker.key) || "value" });
  }
  state("live");
}

/** Empty for a pattern that takes the value apart, which is then lowered like any other. */
function namesIn(pattern: TreeNode | undefined, makes: string): TreeNode[] {
  const isPair = makes.startsWith("state and");
  const names = !isPair
    ? [pattern]
    : pattern?.type === "array_pattern" && !/^\[\s*,/.test(pattern.text)
      ? pattern.parts
      : [];
  return names.every((name): name is TreeNode => name?.type === "identifier") ? names : [];
}

/** `undefined` for a declarator that makes no state. */
export function lowerStateDeclarator(declarator: TreeNode, lowering: Lowering): Expression | undefined {
  const [pattern, written] = [declarator.field("name"), declarator.field("value")];
  const isExported = declarator.parent?.parent?.type === "export_statement";
  const maker = makerOf(written, lowering);
  if (!maker) return isExported && pattern ? lowerSvelteProp(declarator, pattern, lowering) : undefined;
  const [first, second] = namesIn(pattern, maker.makes);
  const variable = first && lowering.scope.variables?.get(first.text);
  if (!variable || !(variable.state || roleOf(variable))) return undefined;
  const [argument, initial] = maker.args;
  const give = (name: TreeNode, value: Expression | undefined, whole: Span = declarator): Expression => {
    const supply: Supply = value ? { kind: "value", value } : { kind: "nothing" };
    const write = writeTo(lowering.declare(name.text), name, supply, lowering, "variable");
    return assignment(whole, write, value, lowering);
  };
  const made = ((): Expression => {
    switch (maker.makes) {
      case "props":
      case "props with defaults":
        return lowerProps(maker, variable, declarator, lowering);
      case "formula":
        return give(first, argument && implied(maker.call, lowering, () => returning(argument, lowering)));
      case "getter":
        return give(first, argument && lowerGetter(argument, first.text, lowering));
      case "model":
        return give(first, lowering.optional(entryNamed(maker.args.at(-1), "default")));
      case "state and setter":
        return give(first, argument && initialState(argument, lowering));
      case "state and reducer": {
        const reducer = argument && second ? [give(second, lowering.lower(argument), argument)] : [];
        const state = give(first, maker.args.length === 2 ? lowering.optional(initial) : undefined, initial);
        return lowering.sequence(declarator, [state, ...reducer]);
      }
      default:
        return give(first, lowering.optional(argument));
    }
  })();
  const isShared = isExported || /context|model/.test(maker.makes) || maker.args.length > 2;
  if (variable.state && isShared) handOn(variable, first, lowering);
  return made;
}

function returning(result: TreeNode, lowering: Lowering): Expression {
  const value = lowering.lower(result);
  lowering.routine.results.push(value);
  return value;
}

function initialState(argument: TreeNode, lowering: Lowering): Expression {
  const value = lowering.lower(argument);
  return FUNCTIONS.has(argument.type)
    ? lowering.construct(argument, { kind: "invoke", callee: value, args: [] })
    : value;
}

/** A function, or a record with one to `get` and one to `set`. */
export function lowerGetter(node: TreeNode, name: string, lowering: Lowering): Expression {
  const getter = node.type === "object" ? entryNamed(node, "get") : node;
  const others =
    node.type === "object" ? node.parts.filter((part) => part !== getter && part !== getter?.parent) : [];
  lowering.all(others);
  if (!getter) return lowering.unknown(node, []);
  return FUNCTIONS.has(getter.type)
    ? lowerFunction(getter, lowering, { name, isExposed: false })
    : lowering.lower(getter);
}

/** In `export let rate = 0.1`, that value is only a default. */
function lowerSvelteProp(declarator: TreeNode, name: TreeNode, lowering: Lowering): Expression | undefined {
  const component = components.get(lowering.file);
  const isProp =
    component?.framework === "svelte" && component.instance.some((script) => contains(script, declarator));
  if (!isProp || name.type !== "identifier" || declarator.parent?.children[0]?.text === "const")
    return undefined;
  const fallback = lowering.optional(declarator.field("value"));
  const supply: Supply = fallback ? { kind: "default", of: UNKNOWN, fallback } : UNKNOWN;
  const typed = declaredAs(annotatedType(declarator.field("type"), lowering.file), supply);
  return assignment(
    declarator,
    writeTo(lowering.declare(name.text), name, typed, lowering, "variable"),
    undefined,
    lowering,
  );
}

/** What Svelte runs again whenever a name in it changes: the statement after `$:`. */
export function reactiveStatementIn(node: TreeNode, lowering: Lowering): TreeNode | undefined {
  const isReactive =
    node.type === "labeled_statement" && node.field("label")?.text === "$" && node.parent?.type === "program";
  return isReactive && components.get(lowering.file)?.framework === "svelte" ? node.field("body") : undefined;
}
