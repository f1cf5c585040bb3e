// Names, and the targets of assignments, parameters and patterns.
import { type Expression, type Span, type Supply, wordOf, type Write } from "../../../syntax/expression";
import { type Lowering, UNKNOWN } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { Declared, type Name } from "../../../syntax/variables";
import { constantNamed } from "./constants";

const LISTS = /^(left_assignment_list|destructured_(left_assignment|parameter))$/;

type Gathering = "list" | "record" | "block";

/** What `*`, `**`, `&` and `...` take as parameters, and hand on as arguments. */
export const UNNAMED = new Map<string, Gathering[]>(
  Object.entries<Gathering[]>({
    splat: ["list"],
    hash_splat: ["record"],
    block: ["block"],
    forward: ["list", "record", "block"],
  }).flatMap(([sign, kinds]) => [
    [`${sign}_parameter`, kinds] as const,
    [`${sign}_argument`, kinds] as const,
  ]),
);

export function writeUnnamed(
  node: TreeNode,
  supply: Supply & { kind: "parameter" },
  lowering: Lowering,
): Write {
  const target = lowering.unwritten(node, node.text);
  target.variable = lowering.declare(`*${supply.gathers}`);
  return lowering.write(target, node.text, supply, "parameter");
}

export function spreadUnnamed(node: TreeNode, as: Gathering, lowering: Lowering): Expression {
  const of = lowering.unwritten(node, node.text);
  of.variable = lowering.lookUp(`*${as}`);
  of.variable?.addRead(of, lowering.routine);
  return (of.parent = lowering.construct(node, { kind: "spread", of, as }));
}

export function readName(node: TreeNode, lowering: Lowering): Name {
  const name = lowering.name(node, node.text.replace(/^::/, ""));
  name.variable =
    sharedVariable(node, lowering) ?? lowering.lookUp(name.name) ?? impliedParameter(node, lowering);
  name.variable?.addRead(name, lowering.routine);
  return name;
}

/** A constant, a field or a global. */
function sharedVariable(node: TreeNode, lowering: Lowering): Declared | undefined {
  const { type, text } = node;
  if (type === "constant" || type === "scope_resolution")
    return constantNamed(text.replace(/.*::/s, ""), lowering);
  if (!type.endsWith("_variable")) return undefined;
  const { holder, isStatic } = lowering.routine;
  const [key, name] =
    type === "instance_variable" ? [`${text} ${holder?.name} ${isStatic}`, text.slice(1)] : [text, text];
  return lowering.shared(
    key,
    (file) => new Declared(name, name === text ? "global" : "field", file.root, file.root, file, true),
  );
}

/** `_1` and `it`, in a block. */
function impliedParameter(node: TreeNode, lowering: Lowering): Declared | undefined {
  const { routine } = lowering;
  if ((routine.kind !== "block" && routine.kind !== "lambda") || !/^(_[1-9]|it)$/.test(node.text))
    return undefined;
  const target = lowering.unwritten(node, node.text);
  target.variable = lowering.declare(node.text);
  lowering.write(
    target,
    node.text,
    { kind: "parameter", routine, position: Number(/\d/.exec(node.text) ?? 1) - 1 },
    "parameter",
  );
  return target.variable;
}

function writeOf(node: TreeNode, supply: Supply, lowering: Lowering, declares?: "parameter"): Write {
  const member = node.type === "call" || node.type === "element_reference" ? lowering.lower(node) : undefined;
  if (member?.kind === "call")
    return lowering.write(
      member,
      member.form === "index" ? (wordOf(member.args[0]) ?? "") : member.name,
      supply,
    );
  return writeLocal(node, node.text, supply, lowering, declares, sharedVariable(node, lowering));
}

/** Ruby decides what a name means from the assignments above it. */
function writeLocal(
  span: Span,
  text: string,
  supply: Supply,
  lowering: Lowering,
  declares?: "parameter",
  shared?: Declared,
): Write {
  const name = lowering.name(span, text);
  name.variable = shared ?? (declares ? undefined : lowering.lookUp(text)) ?? lowering.declare(text);
  return lowering.write(name, name.variable.name, supply, declares);
}

export function writesOf(
  target: TreeNode,
  supply: Supply,
  lowering: Lowering,
  declares?: "parameter",
): Write[] {
  if (!LISTS.test(target.type))
    return /_parameter$|^rest_assignment$|^ERROR$/.test(target.type)
      ? []
      : [writeOf(target, supply, lowering, declares)];
  return partsOfList(target.parts, supply).flatMap(([part, given]) =>
    writesOf(part, given, lowering, declares),
  );
}

/** What each part of `a, *b, c` gets. */
function partsOfList(parts: TreeNode[], of: Supply): [TreeNode, Supply][] {
  const splat = parts.findIndex(({ type }) => /splat|rest/.test(type));
  return parts.map((part, key) => {
    if (key === splat) return [part.parts[0] ?? part, { kind: "rest", of, as: "list" }];
    return [part, splat >= 0 && key > splat ? { kind: "element", of } : { kind: "member", of, key }];
  });
}

export function lowerAssignment(node: TreeNode, lowering: Lowering): Expression | undefined {
  const [left, right, operator] = node.fields("left", "right", "operator");
  if (!left || !right) return undefined;
  if (operator)
    return lowering.update(
      node,
      operator,
      () => writeOf(left, UNKNOWN, lowering),
      () => lowering.lower(right),
    );
  const isPaired =
    LISTS.test(left.type) &&
    right.type === "right_assignment_list" &&
    !/splat|rest/.test([...left.parts, ...right.parts].map(({ type }) => type).join());
  if (left.type === "identifier" && !lowering.lookUp(left.text)) lowering.declare(left.text);
  const values = lowering.all(isPaired ? right.parts : [right]);
  const writes = (isPaired ? left.parts : [left]).flatMap((target, index) => {
    const value = values[index];
    return writesOf(target, value ? { kind: "value", value } : UNKNOWN, lowering);
  });
  return lowering.construct(node, { kind: "assignment", values, writes });
}

/** The names that a pattern of `case … in` or `=>` binds. */
export function patternWrites(pattern: TreeNode, supply: Supply, lowering: Lowering): Write[] {
  const inner = (part: TreeNode | undefined, given = supply): Write[] =>
    part ? patternWrites(part, given, lowering) : [];
  const parts = pattern.parts.filter(({ fieldName }) => fieldName !== "class");
  switch (pattern.type) {
    case "identifier":
      return [writeOf(pattern, supply, lowering)];
    case "as_pattern":
    case "parenthesized_pattern":
    case "alternative_pattern":
      return parts.flatMap((part) => inner(part));
    case "array_pattern":
    case "find_pattern":
      return partsOfList(parts, supply).flatMap(([part, given]) => inner(part, given));
    case "hash_pattern":
      return parts.flatMap((part) => {
        const key = part.field("key");
        if (!key) return inner(part.parts[0], { kind: "rest", of: supply, as: "record" });
        const member: Supply = { kind: "member", of: supply, key: key.text.replace(/["']/g, "") };
        lowering.unit.keys.push(key.text);
        return part.field("value")
          ? inner(part.field("value"), member)
          : [writeLocal(key, key.text, member, lowering)];
      });
    default:
      lowering.lower(pattern);
      return [];
  }
}

/** The named groups of a pattern that stands left of `=~` are locals. */
export function declareGroups(regex: TreeNode, lowering: Lowering): void {
  for (const [, name = ""] of regex.text.matchAll(/\(\?<(\w+)>/g))
    (lowering.lookUp(name) ?? lowering.declare(name)).open();
}
