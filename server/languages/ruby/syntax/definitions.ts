// Methods, blocks, classes and modules.
import { append } from "../../../../shared/append";
import {
  type ClassDefinition,
  type Code,
  type Expression,
  type LazyType,
  type Supply,
  wordOf,
} from "../../../syntax/expression";
import { classDefinition, declaredAs, type Lowering } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { aliasMethod } from "./macros";
import { parameterType, resultType, signatureAbove } from "./sorbet";
import { lowerStatements, resultOf } from "./statements";
import { UNNAMED, writesOf, writeUnnamed } from "./targets";

/** The name under which a file lists the class of the methods at its top. */
export const MAIN = "";
/** The module inside a concern whose methods become the class methods of whatever includes that. */
export const CLASS_METHODS = "ClassMethods";

export function lowerDefinition(node: TreeNode, lowering: Lowering): Expression | undefined {
  switch (node.type) {
    case "program": {
      const main = classDefinition(node, MAIN);
      lowering.file.classes.add(MAIN, main, lowering.unit);
      lowering.routine.holder = main;
      return lowerStatements(node, lowering);
    }
    case "method":
    case "singleton_method":
      return lowerMethod(node, lowering);
    case "block":
    case "do_block":
      return lowerBlock(node, "block", lowering);
    case "lambda":
      return lowerBlock(node, "lambda", lowering);
    case "class":
    case "module": {
      const definition = classDefinition(node, node.field("name")?.text ?? "", outerClass(lowering));
      definition.isModule = node.type === "module";
      definition.parent = lowering.optional(node.field("superclass")?.parts[0]);
      lowering.file.classes.add(definition.name.replace(/.*::/, ""), definition, lowering.unit);
      return lowerClass(node, definition, lowering);
    }
    case "singleton_class": {
      const { holder } = lowering.routine;
      const own = node.field("value")?.type === "self" ? holder : undefined;
      return lowerClassBody(node, own ?? classDefinition(node, "<<", outerClass(lowering)), "<<", lowering);
    }
    case "alias": {
      const [alias, original] = node.fields("name", "alias").map(({ text }) => text.replace(":", ""));
      const { routine, file, unit } = lowering;
      if (routine.holder) aliasMethod(routine.holder, alias, original);
      file.dynamic.add(alias ?? "", { start: node.start, end: node.end, home: node.home, routine }, unit);
      return lowering.unknown(node, []);
    }
    default:
      return undefined;
  }
}

function outerClass({ routine: { holder } }: Lowering): ClassDefinition | undefined {
  return holder?.name === MAIN ? undefined : holder;
}

function lowerClass(
  node: TreeNode,
  definition: ClassDefinition,
  lowering: Lowering,
  body = node,
): Expression {
  const steps = [lowerClassBody(body, definition, definition.name, lowering)];
  return (definition.expression = lowering.construct(node, { kind: "class", definition, steps }));
}

function lowerClassBody(
  node: TreeNode,
  holder: ClassDefinition,
  name: string,
  lowering: Lowering,
): Expression {
  const routine = lowering.define(node, { kind: "class", name, holder, isStatic: true }, () => ({
    parameters: [],
    arity: 0,
    body: lowering.inScope(node, () => lowerBody(node, lowering), true),
  }));
  return routine.expression ?? lowering.unknown(node, []);
}

/** In a concern, `included do` goes on with the module's body, and `class_methods do` is a module inside it. */
export function lowerConcernBlock(name: string, block: TreeNode, lowering: Lowering): Expression | undefined {
  const { kind, holder } = lowering.routine;
  if (kind !== "class" || !holder?.isModule || block.field("parameters")) return undefined;
  if (name === "included") return lowerClassBody(block, holder, holder.name, lowering);
  if (name !== "class_methods") return undefined;
  const definition = classDefinition(block, CLASS_METHODS, holder);
  definition.isModule = true;
  lowering.file.classes.add(CLASS_METHODS, definition, lowering.unit);
  return lowerClass(block, definition, lowering);
}

/** `Struct.new(:a, :b)` and `Data.define(:a, :b)` make a class, which their block adds methods to. */
export function lowerStruct(node: TreeNode, lowering: Lowering): Expression | undefined {
  const [owner, method] = node.fields("receiver", "method");
  if (owner?.type !== "constant" || !/^(Struct new|Data define)$/.test(`${owner.text} ${method?.text}`))
    return undefined;
  const name = node.is("assignment", "right") ? node.parent?.field("left")?.text : undefined;
  const definition = classDefinition(node, name ?? "Struct", outerClass(lowering));
  definition.fields = lowering
    .all(node.field("arguments")?.parts ?? [])
    .flatMap((field) => wordOf(field) ?? []);
  for (const field of definition.fields) definition.accessors.set(field, owner.text === "Struct");
  const block = node.field("block");
  return block
    ? lowerClass(node, definition, lowering, block)
    : (definition.expression = lowering.construct(node, { kind: "class", definition, steps: [] }));
}

function lowerMethod(node: TreeNode, lowering: Lowering): Expression {
  const { routine: around, file, unit } = lowering;
  const { holder } = around;
  const name = node.field("name")?.text ?? "";
  const isStatic = holder?.name !== MAIN && (node.type === "singleton_method" || around.name === "<<");
  const signature = signatureAbove(node, lowering);
  const parts = {
    name,
    holder,
    isStatic,
    isExposed: holder?.name !== MAIN && !isPrivate(node),
    resultType: signature && (() => resultType(signature, file)),
  };
  const typeOf = (parameter: string): LazyType | undefined =>
    signature && (() => parameterType(signature, parameter, file));
  const method = lowering.define(node, { kind: "function", ...parts }, (inner) =>
    inner.inScope(node, () => lowerCode(node, node, inner, typeOf), true),
  );
  if (holder) append(holder.methods, name, method);
  file.methods.add(name, method, unit);
  return method.expression ?? lowering.unknown(node, []);
}

/** Where each body's last `private`, `protected` or `public` stands so far, so that a long class is read only once. */
const visibilities = new WeakMap<TreeNode, { index: number; isPrivate: boolean }>();

function isPrivate(method: TreeNode): boolean {
  const body = method.parent;
  if (!body || method.type !== "method") return false;
  const seen = visibilities.get(body) ?? { index: 0, isPrivate: false };
  visibilities.set(body, seen);
  for (
    let child = body.children[seen.index];
    child && child.start < method.start;
    child = body.children[++seen.index]
  )
    if (child.type === "identifier" && /^(private|protected|public)$/.test(child.text))
      seen.isPrivate = child.text === "private";
  return seen.isPrivate;
}

export function lowerBlock(node: TreeNode, kind: "block" | "lambda", lowering: Lowering): Expression {
  // A lambda's parameters stand outside its block.
  const block = node.type === "lambda" ? (node.field("body") ?? node) : node;
  const routine = lowering.define(node, { kind, name: undefined }, () =>
    lowering.inScope(node, () => lowerCode(node, block, lowering)),
  );
  return routine.expression ?? lowering.unknown(node, []);
}

function lowerCode(
  header: TreeNode,
  block: TreeNode,
  lowering: Lowering,
  typeOf?: (name: string) => LazyType | undefined,
): Omit<Code, "results"> {
  const { routine } = lowering;
  let arity = 0;
  const parameters = (header.field("parameters")?.parts ?? []).flatMap((parameter) => {
    const unnamed = parameter.field("name") ? undefined : UNNAMED.get(parameter.type);
    if (unnamed)
      return unnamed.map((gathers) =>
        writeUnnamed(parameter, { kind: "parameter", routine, position: arity, gathers }, lowering),
      );
    const target = parameter.type.endsWith("ed_parameter")
      ? parameter
      : (parameter.field("name") ?? parameter);
    const [gathers] = UNNAMED.get(parameter.type) ?? [];
    const position =
      parameter.type === "keyword_parameter" ? target.text : gathers && gathers !== "list" ? arity : arity++;
    const given: Supply =
      parameter.fieldName === "locals"
        ? { kind: "nothing" }
        : { kind: "parameter", routine, position, ...(gathers && { gathers }) };
    const fallback = lowering.optional(parameter.field("value"));
    const supply = declaredAs(
      typeOf?.(target.text),
      fallback ? { kind: "default", of: given, fallback } : given,
    );
    return writesOf(target, supply, lowering, "parameter");
  });
  const body = lowerBody(block, lowering);
  const result = routine.name === "initialize" ? undefined : resultOf(body);
  if (result) routine.results.push(result);
  // `_1` and `it` declare themselves where they are first read.
  const implied = header.field("parameters")
    ? []
    : [...(lowering.scope.variables?.values() ?? [])].flatMap(({ writes: [first] }) =>
        first?.declares === "parameter" ? first : [],
      );
  const positions = implied.map(({ supply }) =>
    supply.kind === "parameter" ? Number(supply.position) + 1 : 0,
  );
  return { parameters: [...parameters, ...implied], arity: Math.max(arity, ...positions), body };
}

function lowerBody(owner: TreeNode, lowering: Lowering): Expression | undefined {
  const body = owner.field("body");
  const strays = owner.children.filter(({ type }) => type === "ERROR" || type === "heredoc_body");
  if (strays.length === 0) return lowering.optional(body);
  const parts = lowering.all(strays);
  return lowering.construct(owner, {
    kind: "sequence",
    steps: body ? [...parts, lowering.lower(body)] : parts,
  });
}
