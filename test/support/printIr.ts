// The IR and the value graph as text, for tests and for docs/architecture.md.
import type { Analysis } from "../../server/analysis/analysis";
import type { Node } from "../../server/analysis/flow/graph/model";
import type { Construct, Expression, Routine, Supply, Write } from "../../server/syntax/expression";

function supplied(supply: Supply): string {
  if (supply.kind === "value") return printed(supply.value);
  if (supply.kind === "parameter") return `parameter ${supply.position}`;
  const key = supply.kind === "member" ? ` ${supply.key}` : "";
  return "of" in supply ? `${supply.kind}${key} of ${supplied(supply.of)}` : supply.kind;
}

const written = ({ target, supply }: Write) => `${printed(target)} ← ${supplied(supply)}`;
const listed = (head: string, parts: (Expression | undefined)[]) =>
  `(${[head, ...parts.flatMap((part) => (part ? printed(part) : []))].join(" ")})`;

function constructed(construct: Construct): string {
  switch (construct.kind) {
    case "assignment":
      return construct.writes.map(written).join(", ");
    case "sequence":
      return construct.steps.map(printed).join("; ");
    case "if":
      return listed("if", [construct.test, construct.then, construct.otherwise]);
    case "exit":
      return listed(construct.to, [construct.value]);
    case "routine":
      return `{ ${printRoutine(construct.routine).replaceAll(/\n\s*/g, " ")} }`;
    case "record":
      return `{${construct.entries.map(({ key = "...", value }) => `${key}: ${printed(value)}`).join(", ")}}`;
    default:
      return construct.kind;
  }
}

function printed(expression: Expression): string {
  switch (expression.kind) {
    case "number":
      return expression.text;
    case "value":
      return JSON.stringify("value" in expression.value ? expression.value.value : null);
    case "name":
      return `${expression.variable?.kind ?? "call"}:${expression.variable?.name ?? expression.name}`;
    case "array":
      return listed("list", expression.elements);
    case "call":
      return listed(expression.name, [expression.receiver, ...expression.args, expression.block]);
    case "opaque":
      return expression.construct ? constructed(expression.construct) : "opaque";
  }
}

export function printRoutine({ kind, name, code: { parameters, body } }: Routine) {
  const lines = [...parameters.map(written), ...(body ? [printed(body)] : [])];
  return [`${kind} ${name ?? ""}`.trim(), ...lines].join("\n  ");
}

/** The nodes that a value rests on in one run, without those that only read another. */
export function printSlice(last: Node, { file }: Analysis) {
  const numbers = new Map<Node, number>();
  const lines: string[] = [];
  function visit(node: Node): number {
    if (node.kind === "read") return visit(node.inputs[0]!);
    if (numbers.has(node)) return numbers.get(node)!;
    const value = node.kind === "call" && !node.detail.meaning ? node.detail.value : undefined;
    const inputs = (value ? [value] : node.inputs).map((input) => `%${visit(input)}`);
    const what =
      node.kind === "moved"
        ? `${node.detail.how} ${node.detail.name}`
        : node.kind === "call"
          ? (node.detail.meaning?.kind ?? "call")
          : node.kind;
    numbers.set(node, numbers.size + 1);
    lines.push(`%${numbers.size} = ${[what, ...inputs].join(" ").padEnd(22)} ${file.textOf(node.site)}`);
    return numbers.size;
  }
  visit(last);
  return lines.join("\n");
}
