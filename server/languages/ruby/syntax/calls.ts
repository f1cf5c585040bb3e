import { type Expression, spanOf } from "../../../syntax/expression";
import type { Lowering } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { EVAL } from "../../../syntax/variables";
import { lowerBlock, lowerConcernBlock, lowerStruct } from "./definitions";
import { noteMacro } from "./macros";
import { noteAssertion } from "./sorbet";
import { readName, spreadUnnamed, UNNAMED } from "./targets";

const ASSIGNS_LOCALS = /^(eval|local_variable_set)$/;

export function lowerCall(node: TreeNode, lowering: Lowering): Expression | undefined {
  const [method, owner, given] = [node.field("method"), node.field("receiver"), node.field("block")];
  const written = node.field("arguments")?.parts ?? [];
  if (method && method.start === method.end) return undefined;
  const name = method?.text ?? "call";
  const special = owner
    ? lowerStruct(node, lowering)
    : method && (subtractionFromLocal(node, method, lowering) ?? productOfVariable(node, method, lowering));
  if (special) return special;

  const receiver = lowering.optional(owner);
  const args: Expression[] = [];
  let options: Map<string, Expression> | undefined;
  for (const argument of written) {
    const key = argument.type === "pair" ? argument.field("key") : undefined;
    if (key && /^(hash_key|simple)_symbol$/.test(key.type))
      (options ??= new Map()).set(
        key.text.replace(":", ""),
        lowering.optional(argument.field("value")) ?? readName(key, lowering),
      );
    else if (UNNAMED.has(argument.type) && argument.parts.length === 0)
      args.push(...(UNNAMED.get(argument.type) ?? []).map((as) => spreadUnnamed(argument, as, lowering)));
    else args.push(lowering.lower(argument));
  }
  const block =
    given &&
    ((!owner && lowerConcernBlock(name, given, lowering)) ||
      lowerBlock(given, !owner && name === "lambda" ? "lambda" : "block", lowering));
  const nameSpan = method ?? node.field("operator") ?? node;
  const call = lowering.call(node, {
    form: owner ? "method" : "function",
    name,
    nameSpan,
    receiver,
    args,
    options,
    block,
  });
  if (ASSIGNS_LOCALS.test(name))
    lowering.file.dynamic.add(
      EVAL,
      { start: call.start, end: call.end, home: call.home, routine: lowering.routine },
      lowering.unit,
    );
  noteMacro(call, lowering);
  noteAssertion(call, lowering.file);
  return !owner && /^(raise|fail)$/.test(name) ? lowering.exit(node, "throw", call) : call;
}

/** The grammar reads `a -1.5` as a call even where `a` is a local. Only a plain subtraction is put right. */
function subtractionFromLocal(call: TreeNode, method: TreeNode, lowering: Lowering): Expression | undefined {
  const list = call.field("arguments");
  const { code } = lowering.file;
  if (
    !list ||
    !/^[ \t][+-]\S/.test(code.slice(list.start - 1, list.start + 2)) ||
    !lowering.lookUp(method.text)
  )
    return undefined;
  const receiver = readName(method, lowering);
  let signed: TreeNode | undefined = list.parts[0];
  while (signed && signed.type !== "unary") signed = signed.parts[0];
  const [operator, operand] = [signed?.field("operator"), signed?.field("operand")];
  if (!signed || !operator || !operand) return lowering.unknown(call, [receiver, lowering.lower(list)]);
  const right = lowering.lower(operand);
  if (signed.end === call.end)
    return lowering.call(call, {
      form: "binary",
      name: operator.text,
      nameSpan: operator,
      receiver,
      args: [right],
    });
  const rest: TreeNode[] = [];
  for (let part = signed; part.parent && part !== list; part = part.parent)
    rest.push(...part.parent.parts.slice(1));
  return lowering.unknown(call, [
    receiver,
    right,
    ...lowering.all(rest.filter(({ type }) => type !== "identifier")),
  ]);
}

/** The grammar reads `a *100 / b` as a call with a splat, even where `a` is a variable. */
function productOfVariable(call: TreeNode, method: TreeNode, lowering: Lowering): Expression | undefined {
  const list = call.field("arguments");
  const [splat, more] = list?.parts ?? [];
  const rest = splat?.type === "splat_argument" && splat.start === list?.start ? splat.parts[0] : undefined;
  if (!splat || !rest || more || !(method.type.endsWith("_variable") || lowering.lookUp(method.text)))
    return undefined;
  // The product belongs at the far left of what was taken for the splat's operand.
  const withProduct = (part: TreeNode): Expression => {
    const [left, operator, right] = part.type === "binary" ? part.fields("left", "operator", "right") : [];
    const span = { ...spanOf(call), end: part.end };
    if (left && operator && right && operator.text !== "**") {
      const [receiver, name] = [withProduct(left), operator.text];
      return lowering.call(span, {
        form: "binary",
        name,
        nameSpan: operator,
        receiver,
        args: [lowering.lower(right)],
      });
    }
    const receiver = readName(method, lowering);
    const nameSpan = { ...spanOf(splat), end: splat.start + 1 };
    return lowering.call(span, {
      form: "binary",
      name: "*",
      nameSpan,
      receiver,
      args: [lowering.lower(part)],
    });
  };
  return /^(conditional|range|assignment)$/.test(rest.type)
    ? lowering.unknown(call, [readName(method, lowering), lowering.lower(rest)])
    : withProduct(rest);
}
