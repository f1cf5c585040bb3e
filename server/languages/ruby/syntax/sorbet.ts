import { LIMITS } from "../../../../shared/limits";
import {
  type CallExpression,
  constructOf,
  type DeclaredType,
  type Expression,
  spanOf,
  wordOf,
} from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { Lowering } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { lastNameOf } from "./constants";

/** Of comments, between a `sig` and what it is for. */
const LONGEST_GAP = 2_000;
/** The `sig` that each walk has last passed. */
const signatures = new WeakMap<Lowering, CallExpression>();

export function typeAt(
  expression: Expression | undefined,
  file: FileIr,
  depth = 0,
): DeclaredType | undefined {
  if (!expression || depth > LIMITS.typeAliases) return undefined;
  const plain = { ...spanOf(expression), names: [], member: () => undefined, element: () => undefined };
  const entries = constructOf(expression, "record")?.entries;
  if (entries)
    return { ...plain, member: (name) => typeAt(entries.find(({ key }) => key === name)?.value, file) };
  if (expression.kind === "call" && expression.form === "index") {
    const {
      receiver,
      args: [first, second],
    } = expression;
    return receiver && "name" in receiver && receiver.name.endsWith("Hash")
      ? { ...plain, member: () => typeAt(second, file) }
      : { ...plain, element: () => typeAt(first, file) };
  }
  if (expression.kind === "call" && expression.form === "method")
    return isOnT(expression, /^(nilable|type_alias)$/)
      ? typeAt(expression.args[0] ?? bodyOf(expression), file, depth + 1)
      : undefined;
  if (!("name" in expression) || !/^[A-Z]/.test(expression.name)) return undefined;
  const name = lastNameOf(expression.name);
  const binding = expression.kind === "name" ? expression.binding : undefined;
  const meant = binding?.kind === "assigned-once" ? typeAt(binding.value, file, depth + 1) : undefined;
  const member = (key: string): DeclaredType | undefined => {
    const [definition] = file.classes.named(name);
    return (definition?.fieldTypes.get(key) ?? definition?.methods.get(key)?.[0]?.resultType)?.();
  };
  return {
    ...(meant ?? { ...plain, member }),
    ...spanOf(expression),
    names: [name, ...(meant?.names ?? [])],
  };
}

function isOnT({ receiver, name }: CallExpression, names: RegExp): boolean {
  return receiver?.kind === "name" && receiver.name === "T" && names.test(name);
}

function bodyOf({ block }: CallExpression): Expression | undefined {
  return constructOf(block, "routine")?.routine.code.results[0];
}

/** Gives `T.let(value, Float)` its type. */
export function noteAssertion(call: CallExpression, file: FileIr): void {
  if (isOnT(call, /^(let|cast)$/)) call.cast = () => typeAt(call.args[1], file);
}

/** Takes in one statement of a body: a `sig`, or the reader that one is for. */
export function noteSignature(statement: Expression, lowering: Lowering): void {
  if (statement.kind !== "call" || statement.receiver) return;
  const signature = signatureAbove(statement, lowering);
  if (statement.name === "sig") signatures.set(lowering, statement);
  const reader =
    signature && /^attr_(reader|accessor)$/.test(statement.name) ? wordOf(statement.args[0]) : undefined;
  if (signature && reader !== undefined)
    lowering.routine.holder?.fieldTypes.set(reader, () => resultType(signature, lowering.file));
}

export function signatureAbove(
  definition: TreeNode | Expression,
  lowering: Lowering,
): CallExpression | undefined {
  const signature = signatures.get(lowering);
  const gap =
    signature && definition.start - signature.end < LONGEST_GAP
      ? lowering.file.code.slice(signature.end, definition.start)
      : "?";
  // As in `private def`.
  return /^[\s;]*(\w+\s+)?$/.test(gap.replace(/#.*/g, "")) ? signature : undefined;
}

export function parameterType(
  signature: CallExpression,
  name: string,
  file: FileIr,
): DeclaredType | undefined {
  return typeAt(clauseOf("params", signature)?.options?.get(name), file);
}

export function resultType(signature: CallExpression, file: FileIr): DeclaredType | undefined {
  return typeAt(clauseOf("returns", signature)?.args[0], file);
}

/** One call in the chain of a `sig`. */
function clauseOf(name: string, signature: CallExpression): CallExpression | undefined {
  let call = bodyOf(signature);
  while (call?.kind === "call" && call.name !== name) call = call.receiver;
  return call?.kind === "call" ? call : undefined;
}
