import {
  type Arm,
  constructOf,
  type Entry,
  type Expression,
  type Loop,
  type Supply,
} from "../../../syntax/expression";
import { type Lowering, type Scope, UNKNOWN } from "../../../syntax/lowering";
import { numberWith } from "../../../syntax/numberTypes";
import type { TreeNode } from "../../../syntax/treeNode";
import { EVAL } from "../../../syntax/variables";
import { declareValue, lowerClass, lowerFunction } from "./definitions";
import { declareState, lowerStateDeclarator } from "./frameworks/declarations";
import { MAY_KEEP_STATE } from "./frameworks/makers";
import { lowerExport, lowerImport, noteRequire } from "./modules";
import { keyText } from "./nodes";
import { assign, type Declaring, lowerNumbersIn, writesOf } from "./patterns";
import { annotatedType, declareType, declareTypedefs, documentedType } from "./types";

const EXITS = new Map(
  Object.entries({
    return_statement: "return",
    throw_statement: "throw",
    break_statement: "break",
    continue_statement: "continue",
  } as const),
);
const BEFORE_CODE = /^(token|comment|empty_statement|import_statement)$/;
const HOISTED = /^(generator_)?function_declaration$/;

/** `undefined` for what is no statement, or is too broken to have a shape. */
export function lowerStatement(node: TreeNode, lowering: Lowering): Expression | undefined {
  switch (node.type) {
    case "program":
      lowering.file.keepsState = MAY_KEEP_STATE.test(lowering.file.code);
      return lowerBlock(node, node.children, lowering);
    case "statement_block":
      return lowering.inScope(node, () => lowerBlock(node, node.children, lowering));
    case "export_statement":
      return lowerExport(node, lowerDeclared, lowering);
    case "class_declaration":
    case "abstract_class_declaration":
      return declareValue(node, lowerClass(node, lowering), lowering);
    case "lexical_declaration":
    case "variable_declaration":
      return lowerDeclaration(node, lowering);
  }
  if (node.hasError && (node.parts.some(({ type }) => type === "ERROR") || node.field("condition")?.hasError))
    return undefined;
  const exit = EXITS.get(node.type);
  if (exit) {
    const [part] = node.parts;
    const label = part?.type === "statement_identifier" ? part.text : undefined;
    return lowering.exit(node, exit, label === undefined ? lowering.optional(part) : undefined, label);
  }
  switch (node.type) {
    case "expression_statement":
    case "else_clause":
    case "finally_clause":
    case "ambient_declaration":
      return node.parts.length === 1 ? lowerDeclared(node.parts[0], lowering) : undefined;
    case "if_statement": {
      const [test, then, otherwise] = node
        .fields("condition", "consequence", "alternative")
        .map((part) => lowerDeclared(part, lowering));
      return test && lowering.construct(node, { kind: "if", test, then, otherwise });
    }
    case "for_statement":
    case "for_in_statement":
    case "while_statement":
    case "do_statement":
      return lowering.inScope(node, () => lowerLoop(node, lowering));
    case "switch_statement":
      return lowering.inScope(node, () => lowerSwitch(node, lowering));
    case "try_statement": {
      const [body, handler, always] = ["body", "handler", "finalizer"].map((field) =>
        lowering.optional(node.field(field)),
      );
      return (
        body && lowering.construct(node, { kind: "try", body, handlers: handler ? [handler] : [], always })
      );
    }
    case "catch_clause":
      return lowering.inScope(node, () => {
        const [parameter, body] = [node.field("parameter"), node.field("body")];
        const declaring: Declaring = { as: "variable", scope: lowering.scope };
        const caught = parameter ? [assign(parameter, parameter, undefined, lowering, { declaring })] : [];
        return lowering.sequence(node, [...caught, ...(body ? [lowering.lower(body)] : [])]);
      });
    case "labeled_statement": {
      const [label, body] = [node.field("label")?.text ?? "", lowering.optional(node.field("body"))];
      const loop = constructOf(body, "loop");
      if (loop) loop.label = label;
      return body && lowering.construct(node, { kind: "labelled", label, body });
    }
    case "import_statement":
      return lowerImport(node, lowering);
    case "type_alias_declaration":
    case "interface_declaration":
      declareType(node, lowering);
      lowerNumbersIn(node.field("value") ?? node.field("body"), lowering);
      return lowering.unknown(node, []);
    case "enum_declaration":
      return declareValue(
        node,
        lowering.inScope(node, () => lowerEnum(node, lowering)),
        lowering,
      );
    case "internal_module":
    case "function_signature":
      if (node.type === "internal_module" || node.parent?.type === "ambient_declaration")
        lowering.declare(node.field("name")?.text ?? "");
      return lowering.unknown(node, lowering.all(node.fields("body")));
    case "with_statement": {
      const { start, end, home } = node;
      lowering.file.dynamic.add(EVAL, { start, end, home, routine: lowering.routine }, lowering.unit);
      return undefined;
    }
    default:
      return undefined;
  }
}

/** A function that stands as a statement declares its name, which sloppy mode hoists out of any block. */
function lowerDeclared(node: TreeNode | undefined, lowering: Lowering): Expression | undefined {
  if (!node || !HOISTED.test(node.type)) return lowering.optional(node);
  return declareValue(node, lowerFunction(node, lowering), lowering, functionScope(lowering));
}

function functionScope({ scope: innermost, routine }: Lowering): Scope {
  let scope = innermost;
  while (scope.outer?.routine === routine) scope = scope.outer;
  return scope;
}

export function lowerBlock(node: TreeNode, children: TreeNode[], lowering: Lowering): Expression {
  const [hoisted, steps]: [Expression[], Expression[]] = [[], []];
  const firstCode = lowering.file.keepsState
    ? children.find(({ type }) => !BEFORE_CODE.test(type))
    : undefined;
  for (const child of children) {
    if (child === firstCode) declareState(children, lowering);
    if (child.type === "comment") declareTypedefs(child, lowering);
    const step = /^(token|comment|empty_statement)$/.test(child.type)
      ? undefined
      : lowerDeclared(child, lowering);
    const [value] = constructOf(step, "assignment")?.values ?? [];
    const isHoisted = value?.start === step?.start && constructOf(value, "routine") !== undefined;
    if (step) (isHoisted ? hoisted : steps).push(step);
    child.release();
  }
  return lowering.sequence(node, hoisted.length > 0 ? [...hoisted, ...steps] : steps);
}

function declaringBy(keyword: string | undefined, lowering: Lowering): Declaring | undefined {
  if (keyword === "var") return { as: "hoisted", scope: functionScope(lowering) };
  return keyword === undefined
    ? undefined
    : { as: keyword === "let" ? "variable" : "constant", scope: lowering.scope };
}

function lowerDeclaration(node: TreeNode, lowering: Lowering): Expression {
  const declaring = declaringBy(node.children[0]?.text, lowering);
  // `declare const` gets its value out of sight.
  const otherwise: Supply = node.parent?.type === "ambient_declaration" ? UNKNOWN : { kind: "nothing" };
  const steps = node.parts.map((declarator) => {
    const [name, annotation] = [declarator.field("name"), declarator.field("type")];
    if (!name || declarator.type !== "variable_declarator") return lowering.lower(declarator);
    lowerNumbersIn(annotation, lowering);
    const state = lowering.file.keepsState ? lowerStateDeclarator(declarator, lowering) : undefined;
    if (state) return state;
    const errors = declarator.hasError
      ? lowering.all(declarator.parts.filter(({ type }) => type === "ERROR"))
      : [];
    const type = annotatedType(annotation, lowering.file) ?? documentedType(declarator, lowering.file);
    const step = assign(declarator, name, declarator.field("value"), lowering, {
      type,
      declaring,
      otherwise,
    });
    // What stands beside an error may be only a part of the value.
    const isBroken = errors.length > 0 || (node.hasError && node.parts.some((part) => part.type === "ERROR"));
    for (const write of isBroken ? (constructOf(step, "assignment")?.writes ?? []) : [])
      write.supply = UNKNOWN;
    noteRequire(step);
    return step;
  });
  return (steps.length === 1 && steps[0]) || lowering.sequence(node, steps);
}

function lowerLoop(node: TreeNode, lowering: Lowering): Expression {
  const part = (field: string): Expression | undefined => {
    const child = node.field(field);
    return child?.type === "empty_statement" || child?.type === "token"
      ? undefined
      : lowerDeclared(child, lowering);
  };
  const target = node.field("left");
  let loop: Loop;
  if (target) {
    const start = part("right");
    const isOfValues = start && node.field("operator")?.text === "of";
    const supply: Supply = isOfValues ? { kind: "element", of: { kind: "value", value: start } } : UNKNOWN;
    const writes = writesOf(target, supply, lowering, declaringBy(node.field("kind")?.text, lowering));
    loop = { start, writes, body: part("body") };
  } else {
    const first = part("initializer");
    const start = first && lowering.sequence(first, [first], node.end);
    loop = {
      start,
      test: part("condition"),
      step: part("increment"),
      body: part("body"),
      testsLast: node.type === "do_statement",
    };
  }
  return lowering.construct(node, { kind: "loop", ...loop });
}

function lowerSwitch(node: TreeNode, lowering: Lowering): Expression | undefined {
  const subject = lowering.optional(node.field("value"));
  const arms = (node.field("body")?.parts ?? []).map((clause): Arm => {
    const value = lowering.optional(clause.field("value"));
    const tests = subject && value ? [lowering.branchTest(subject, value)] : [];
    const statements = clause.children.filter(({ fieldName }) => fieldName !== "value");
    const body = lowerBlock(clause, statements, lowering);
    return { tests, writes: [], body, isDefault: clause.type === "switch_default" };
  });
  return lowering.construct(node, { kind: "case", subject, arms, fallsThrough: true });
}

function lowerEnum(node: TreeNode, lowering: Lowering): Expression {
  const body = node.field("body") ?? node;
  const entries = body.parts.flatMap((member): Entry[] => {
    const key = keyText(member.field("name") ?? member);
    lowering.declare(key);
    const value = lowering.optional(member.field("value"));
    return value ? [{ key, value }] : [];
  });
  // Flags may be combined, so an enum says only that its values are whole.
  if (entries.every(({ value }) => value.kind === "number" && Number.isInteger(Number(value.text)))) {
    const type = numberWith(0, node.field("name") ?? node);
    lowering.file.types.add(node.field("name")?.text ?? "", { ...type, type: () => type }, lowering.unit);
  }
  return lowering.construct(body, { kind: "record", entries, isDeeplyFrozen: true });
}
