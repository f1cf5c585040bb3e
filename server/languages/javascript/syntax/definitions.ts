// Functions and classes.
import { append } from "../../../../shared/append";
import {
  type ClassDefinition,
  type Code,
  constructOf,
  type Expression,
  type Supply,
  type Write,
} from "../../../syntax/expression";
import { classDefinition, declaredAs, type Lowering, type RoutineParts } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { Declared } from "../../../syntax/variables";
import { inside, keyText, keywordsOf, nameOfDefinition } from "./nodes";
import { lowerNumbersIn, writeOf, writesOf } from "./patterns";
import {
  annotatedType,
  declareClassType,
  documentedParameters,
  documentedResult,
  documentedType,
} from "./types";

export const FUNCTIONS = new Set([
  "function_declaration",
  "function_expression",
  "generator_function",
  "generator_function_declaration",
  "arrow_function",
  "method_definition",
]);
const NAMES_ITS_VALUE = /^(variable_declarator|pair|(public_)?field_definition)$/;
const PARAMETER_PROPERTY = /^(private|protected|public|readonly)$/;

/** `member` is set for a method of a class. */
export function lowerFunction(
  node: TreeNode,
  lowering: Lowering,
  member?: Partial<RoutineParts>,
): Expression {
  const { file } = lowering;
  let outer = node;
  while (outer.parent && inside(outer.parent) === outer) outer = outer.parent;
  const definition = node.field("name")
    ? node
    : NAMES_ITS_VALUE.test(outer.parent?.type ?? "")
      ? outer.parent
      : undefined;
  const nameNode = definition && nameOfDefinition(definition);
  const keywords = definition && nameNode?.type !== "identifier" ? keywordsOf(definition) : undefined;
  const statement = definition?.type === "variable_declarator" ? definition.parent : definition;
  const parts: RoutineParts = {
    kind: node.type === "arrow_function" ? "lambda" : "function",
    name: nameNode && keyText(nameNode),
    accessor: keywords?.find((word) => word === "get" || word === "set"),
    isGenerator: node.type.startsWith("generator") || keywords?.includes("*"),
    isExposed: keywords
      ? !nameNode?.text.startsWith("#") && !keywords.includes("private")
      : statement?.parent?.type === "export_statement",
    resultType: annotatedType(node.field("return_type"), file) ?? documentedResult(node, file),
    ...member,
  };
  const routine = lowering.define(node, parts, (inner) => inner.inScope(node, () => lowerCode(node, inner)));
  return routine.expression ?? lowering.unknown(node, []);
}

function lowerCode(node: TreeNode, lowering: Lowering): Omit<Code, "results"> {
  const { routine, scope, file } = lowering;
  const [list, body, ownName] = [node.field("parameters"), node.field("body"), node.field("name")];
  const written =
    list?.parts.filter((part) => part.type !== "decorator" && part.field("pattern")?.type !== "this") ??
    node.fields("parameter");
  const documented = documentedParameters(node, file);
  const fields: Expression[] = [];
  const parameters = written.flatMap((parameter, position) => {
    const isRest = (parameter.field("pattern") ?? parameter).type === "rest_pattern";
    const given: Supply = { kind: "parameter", routine, position, ...(isRest && { gathers: "list" }) };
    const writes = writesOf(parameter, declaredAs(documented?.(parameter.text, position), given), lowering, {
      as: "parameter",
      scope,
    });
    if (routine.holder && keywordsOf(parameter).some((word) => PARAMETER_PROPERTY.test(word)))
      fields.push(...writes.map((write) => parameterProperty(write, lowering)));
    return writes;
  });
  if (ownName && /^(function_expression|generator_function)$/.test(node.type)) lowering.declare(ownName.text);
  lowerNumbersIn(node.field("return_type"), lowering);
  for (const part of node.hasError ? node.parts : []) if (part.type === "ERROR") lowering.lower(part);
  const lowered = lowering.optional(body);
  if (lowered && body?.type !== "statement_block") routine.results.push(lowered);
  if (routine.isGenerator) routine.results.length = 0;
  constructOf(lowered, "sequence")?.steps.unshift(...fields);
  return { parameters, arity: written.length, body: lowered };
}

/** `constructor(private rate)` is `this.rate = rate` too. */
function parameterProperty(parameter: Write, lowering: Lowering): Expression {
  const value = lowering.unwritten(parameter.target, parameter.name);
  lowering.resolveLater(value);
  const write = fieldWrite(parameter, parameter.name, { kind: "value", value }, lowering);
  const assignment: Expression = {
    kind: "opaque",
    start: parameter.start,
    end: parameter.end,
    home: parameter.home,
    parent: lowering.routine.expression,
    construct: { kind: "assignment", values: [value], writes: [write] },
  };
  value.parent = write.target.parent = assignment;
  return assignment;
}

function fieldWrite(span: Write | TreeNode, key: string, supply: Supply, lowering: Lowering): Write {
  const target = lowering.unwritten(span, key);
  target.variable = new Declared(key, "field", lowering.routine, lowering.routine, lowering.file, false);
  return lowering.write(target, key, supply);
}

export function lowerClass(node: TreeNode, lowering: Lowering): Expression {
  const name =
    node.field("name") ?? (node.is("variable_declarator", "value") ? node.parent?.field("name") : undefined);
  const definition = classDefinition(node, name?.text ?? "");
  const steps: Expression[] = [];
  for (const part of node.parts) {
    if (part.type === "class_heritage") {
      const [first] = part.parts;
      const parent =
        first?.type === "extends_clause"
          ? first.field("value")
          : first?.type === "implements_clause"
            ? undefined
            : first;
      definition.parent = lowering.optional(parent);
    } else if (part.type === "class_body") {
      for (const member of part.parts) steps.push(...lowerMember(member, definition, lowering));
    } else if (part.type === "decorator" || part.type === "ERROR") steps.push(lowering.lower(part));
  }
  if (name) {
    lowering.file.classes.add(name.text, definition, lowering.unit);
    declareClassType(definition, lowering);
  }
  return (definition.expression = lowering.construct(node, { kind: "class", definition, steps }));
}

/** Gives what runs when the class is made. */
function lowerMember(member: TreeNode, holder: ClassDefinition, lowering: Lowering): Expression[] {
  const [nameNode, value] = [nameOfDefinition(member), member.field("value")];
  const isField = member.type.endsWith("field_definition");
  if (!nameNode || !(isField || member.type === "method_definition")) return [lowering.lower(member)];
  const [name, keywords] = [keyText(nameNode), keywordsOf(member)];
  const isStatic = keywords.some((word) => word.startsWith("static"));
  const steps = lowering.all(member.parts.filter(({ type }) => isField && type === "decorator"));
  const decorators = steps.flatMap((step) => constructOf(step, "unknown")?.parts ?? []);
  if (decorators.length > 0)
    (holder.decorated ??= []).push({ start: member.start, end: member.end, name, decorators });
  if (/computed|number/.test(nameNode.type) && isField) steps.push(lowering.lower(nameNode));
  const method = isField ? value : member;
  if (method && FUNCTIONS.has(method.type)) {
    const routine = constructOf(
      lowerFunction(method, lowering, { kind: "function", holder, isStatic }),
      "routine",
    )?.routine;
    if (routine) append(holder.methods, name, routine);
    return steps;
  }
  const type = annotatedType(member.field("type"), lowering.file) ?? documentedType(member, lowering.file);
  if (type) holder.fieldTypes.set(name, type);
  lowerNumbersIn(member.field("type"), lowering);
  if (!value) return steps;
  const isExposed = !name.startsWith("#") && !keywords.some((word) => /^(private|readonly)$/.test(word));
  const parts: RoutineParts = { kind: "function", name: undefined, holder, isStatic, isExposed };
  const initialiser = lowering.define(member, parts, () => {
    const lowered = lowering.inScope(member, () => lowering.lower(value));
    if (isStatic) holder.statics.set(name, { value: lowered, isFixed: keywords.includes("readonly") });
    const write = fieldWrite(nameNode, name, declaredAs(type, { kind: "value", value: lowered }), lowering);
    const body = lowering.construct(member, { kind: "assignment", values: [lowered], writes: [write] });
    write.target.parent = body;
    return { parameters: [], arity: 0, body };
  });
  holder.initialisers.push(initialiser);
  return steps;
}

/** A function, a class or an enum that is declared under its own name. */
export function declareValue(
  node: TreeNode,
  value: Expression,
  lowering: Lowering,
  scope = lowering.scope,
): Expression {
  const name = node.field("name");
  if (!name) return value;
  const write = writeOf(name, { kind: "value", value }, lowering, { as: "function", scope });
  return lowering.construct(node, { kind: "assignment", values: [value], writes: [write] });
}
