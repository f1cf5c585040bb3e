// Signs that the code around a division or a logarithm takes care of zero.
import { type CallExpression, constructOf, definitionOf, type Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { type Evidence, guessed, none } from "../../evidence";
import { isSize } from "../../evidence/origins";
import { inputsOf, type Term } from "../../flow/terms";
import { guardsOf } from "../faults";
import { expressionsAround, plainOf } from "../spelled";

const HANDLES_IT = /nan\b|finite|infinity|FloatDomainError/i;
/** These words of a name say nothing of which value it is. */
const COUNTING =
  /\??\.(size|length|count|to_[fi]|fetch|keys|values|sum|reduce|inject|map|filter|select)\b|\b(this|self|Number|Object)\b\.?/g;
const NIL_TEST = /^(nil\?|present\?|blank\?|&&|\|\||!)$/;
const WORD = /[A-Za-z_$][\w$]*/g;
/** The `show` of `show.booked`. */
const OWNER = /[A-Za-z_$][\w$]*(?=[?&]?\.[A-Za-z_$])/g;

export function unlessGuarded(
  evidence: Evidence | undefined,
  call: CallExpression,
  source: Term,
  analysis: Analysis,
): Evidence | undefined {
  if (!evidence) return undefined;
  const { file, language } = analysis;
  if (isNeverZero(call.args[0], analysis)) return none("the divisor is spelled so that it is no zero");
  const guards = guardsOf(call, analysis);
  const code = [
    ...[source, ...inputsOf(source)].flatMap(({ names }) => names),
    ...[...source.steps, ...call.args, ...listsBehind(call.args[0], analysis)].map((part) =>
      file.textOf(part),
    ),
  ]
    .join(" ")
    .replace(COUNTING, "");
  // In Ruby, 0 is true and is present. A list that is present is not empty, though.
  const isOfList = source.kind === "operation" || isSize(source);
  const mayTellZero = (mention: Expression): boolean =>
    language.coercesOperands || isOfList || !isOnlyTestedForNil(mention);
  if (guards.mention(HANDLES_IT) || guards.cover(new Set(code.replace(OWNER, "").match(WORD)), mayTellZero))
    return none("the function tests for zero, or for its result");
  // `if (show.isEmpty)` may say that `show.booked` is 0, while `show.host || "Nobody"` does not.
  const owners = new Set(code.match(OWNER));
  const isAsked = expressionsAround(call, analysis).some(
    (part) => part.kind === "name" && owners.has(part.name.replace(/^@/, "")) && isInCondition(part),
  );
  if (!isAsked) return evidence;
  return evidence.grade === "shown"
    ? guessed("that the test of its owner lets a zero through")
    : none("the function tests its owner");
}

/** `1.hour`, and `count.nonzero? || 1`. */
function isNeverZero(divisor: Expression | undefined, analysis: Analysis): boolean {
  const plain = divisor && plainOf(divisor, analysis);
  const first = plain?.kind === "call" ? plain.receiver : undefined;
  if (plain?.kind !== "call" || !first) return false;
  return plain.form === "binary"
    ? plain.name === "||" && first.kind === "call" && first.name === "nonzero?"
    : first.kind === "number" && plain.args.length === 0;
}

/** For `values.length`, the lists that `values` is mapped from, which are as long. */
function listsBehind(size: Expression | undefined, analysis: Analysis): Expression[] {
  const counted = size && plainOf(size, analysis);
  const made = counted?.kind === "call" && counted.receiver ? definitionOf(counted.receiver) : undefined;
  const isAsLong = made?.kind === "call" && /^(map|collect|sort|sort_by|toSorted|reverse)$/.test(made.name);
  return isAsLong && made.receiver && made !== counted ? [made.receiver, ...listsBehind(made, analysis)] : [];
}

function isInCondition(mention: Expression): boolean {
  let part = mention;
  while (part.parent?.kind === "call") part = part.parent;
  return constructOf(part.parent, "if")?.test === part;
}

function isOnlyTestedForNil({ parent }: Expression): boolean {
  return parent?.kind !== "call" || NIL_TEST.test(parent.name);
}
