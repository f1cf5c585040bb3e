// Signs that the code around a division or a logarithm takes care of zero.
import {
  type CallExpression,
  constructOf,
  contains,
  definitionOf,
  type Expression,
  receiversOf,
} from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { compares } from "../../evaluation/paper";
import { type Evidence, guessed, none, suggests } from "../../evidence";
import { isSize } from "../../evidence/origins";
import { guardsFrom } from "../../flow/graph/nodes";
import { isSameValue, plainOf } from "../../flow/sameValue";
import { isRunningTotal, type Term } from "../../flow/terms";
import { givesCount, otherSide } from "../../library/meaning";
import { guardsOf } from "../faults";
import { expressionsAround, productAt } from "../spelled";
import { Makings } from "./makings";

const HANDLES_IT = /nan\b|finite|infinity|FloatDomainError/i;
const NIL_TEST = /^(nil\?|present\?|blank\?|&&|\|\||!)$/;

/** `zero` is the operand that must not be 0, and `source` one way in which it comes about. */
export function unlessGuarded(
  evidence: Evidence | undefined,
  call: CallExpression,
  zero: Expression,
  source: Term,
  analysis: Analysis,
): Evidence | undefined {
  if (!evidence) return undefined;
  const { file, language } = analysis;
  if (isNeverZero(zero, analysis)) return none("the divisor is spelled so that it is no zero");
  if (!language.everyNumberIsFloat && isRescued(call)) return none("what it raises is rescued");
  if (evidence.grade === "guessed" && isCountOfGroup(call, analysis))
    return none("it divides the count of a group that is at hand, so the whole is not empty");
  const guards = guardsOf(call, analysis);
  const makings = new Makings(zero, source, analysis);
  // In Ruby, 0 is true and is present, though a list that is present is not empty. In JavaScript, an empty list is true.
  const isOfList = source.kind === "operation" || isSize(source);
  const list = language.coercesOperands ? summedList(call, analysis) : undefined;
  const mayTellZero = (mention: Expression): boolean =>
    isOnlyTestedForNil(mention)
      ? language.coercesOperands
        ? file.textOf(mention) !== list
        : isOfList
      : !isOnlyTestedForMinus(mention, analysis);
  if (guards.mention(HANDLES_IT) || guards.cover((mention) => makings.has(mention) && mayTellZero(mention)))
    return none("the function tests for zero, or for its result");
  return unlessAskedFirst(evidence, call, source, makings.owners, analysis);
}

/** `groups.map((group) => group.count / total)` runs only for the groups that there are. */
function isCountOfGroup({ receiver }: CallExpression, analysis: Analysis): boolean {
  const isOfElement = (part: Expression): boolean => {
    const root = part.kind === "call" ? receiversOf(part).at(-1) : part;
    const [write] = root?.kind === "name" ? (root.variable?.writes ?? []) : [];
    const taker = write?.declares === "parameter" ? write.routine.expression?.parent : undefined;
    const nodes = taker ? analysis.flow.graph.nodesOf(taker, "full") : [];
    return nodes.some((node) => node.kind === "call" && node.detail.callback?.element !== undefined);
  };
  const [factor, another] = receiver ? productAt(receiver, analysis).factors : [];
  const part = factor && !another ? plainOf(factor, analysis) : undefined;
  const isCount = (term: Term): boolean => isSize(term) || suggests(term, "tally");
  return part !== undefined && isOfElement(part) && analysis.flow.termsOf(part).every(isCount);
}

/** For the tests on the way to a call that do not name the divisor, but a list or one of its `owners`. */
function unlessAskedFirst(
  evidence: Evidence,
  call: CallExpression,
  source: Term,
  owners: ReadonlySet<string>,
  analysis: Analysis,
): Evidence {
  const tested = mentionsInTests(call, analysis);
  const isCounted = (part: Expression | undefined): boolean =>
    givesCount(part && analysis.evaluator.meaningOf(part));
  if (source.kind === "constant" && evidence.grade === "guessed" && tested.some(isCounted))
    return none("the function tests a list that may be the one that is counted");
  if (evidence.grade === "guessed" && asksItself(call, tested, analysis))
    return none("the method asks its own object first");
  const asked = tested.filter(
    (part) =>
      part.kind === "name" &&
      owners.has(part.name.replace(/^@/, "")) &&
      !isOnlyTestedForNil(part) &&
      !isDivisorItself(part, call, analysis) &&
      // The size of `votes` says nothing of that of `votes.valid`.
      !(isSize(source) && isCounted(part.parent)),
  );
  if (asked.length === 0) return evidence;
  if (evidence.grade === "shown") return guessed("that the test of its owner lets a zero through");
  return asked.some(isAskedAboutItself) ? none("the function tests its owner") : evidence;
}

/** In Ruby's `return 0 if tasks.empty?` before `done / task_count.to_f`, the owner of both is `self`. */
function asksItself({ args }: CallExpression, tested: Expression[], analysis: Analysis): boolean {
  const isOwnMethod = (part: Expression): boolean =>
    analysis.language.callsByName &&
    (part.kind === "name"
      ? !part.variable && /^[a-z]/.test(part.name)
      : part.kind === "call" && !part.receiver);
  const isQuestion = (part: Expression | undefined): boolean =>
    part !== undefined && "name" in part && part.name.endsWith("?") && !NIL_TEST.test(part.name);
  return (
    args.some((divisor) => isOwnMethod(plainOf(divisor, analysis))) &&
    tested.some((part) => isOwnMethod(part) && (isQuestion(part) || isQuestion(part.parent)))
  );
}

/** The names and calls in the tests that decide whether a call is reached. */
function mentionsInTests(call: CallExpression, analysis: Analysis): Expression[] {
  const tests = guardsFrom(analysis.flow.focus?.guard).map(({ test }) => test.site);
  return expressionsAround(call, analysis).filter((part) => tests.some((test) => contains(test, part)));
}

/** `show.isEmpty` and `isOver(show)` may say that `show.booked` is 0, while `show.reviews.any?` is about another list. */
function isAskedAboutItself(owner: Expression): boolean {
  const { parent: member } = owner;
  const next = member?.parent;
  const goesOn =
    next?.kind === "call" && next.receiver === member && next.form !== "binary" && next.form !== "unary";
  return member?.kind !== "call" || member.receiver !== owner || !goesOn;
}

/** As in `if event.capacity` before a division by that. Where this tells of a zero, it has counted already. */
function isDivisorItself(
  { parent: member }: Expression,
  { args: [divisor] }: CallExpression,
  analysis: Analysis,
): boolean {
  if (!member || !divisor) return false;
  const counted = plainOf(divisor, analysis);
  return [counted, counted.kind === "call" ? counted.receiver : undefined].some(
    (part) => part && isSameValue(part, member, analysis),
  );
}

/** For `list.reduce(…) / list.length`, the code of a list that is surely no text, which would be false when empty. */
function summedList({ receiver, args: [divisor] }: CallExpression, analysis: Analysis): string | undefined {
  const size = divisor && plainOf(divisor, analysis);
  return size?.kind === "call" &&
    size.name === "length" &&
    size.receiver &&
    receiver &&
    analysis.flow.termsOf(receiver).some(isRunningTotal)
    ? analysis.file.textOf(size.receiver)
    : undefined;
}

/** As in `(done.to_f / all).round rescue 0`. A rescue of a whole method is mostly there for something else. */
function isRescued(call: Expression): boolean {
  let part = call;
  while (part.parent?.kind === "call") part = part.parent;
  return constructOf(part.parent, "try")?.body === part;
}

/** `1.hour`, `count.nonzero? || 1`, and the length of a list that is written out. */
function isNeverZero(divisor: Expression, analysis: Analysis): boolean {
  const plain = plainOf(divisor, analysis);
  const first = plain.kind === "call" ? plain.receiver : undefined;
  if (plain.kind !== "call" || !first) return false;
  const list = givesCount(analysis.evaluator.meaningOf(plain)) && plain.args.length === 0 && !plain.block;
  const counted = list ? definitionOf(first) : undefined;
  if (counted?.kind === "array") return counted.elements.some((element) => !constructOf(element, "spread"));
  return plain.form === "binary"
    ? plain.name === "||" && first.kind === "call" && first.name === "nonzero?"
    : first.kind === "number" && plain.args.length === 0;
}

/** `total >= 0` goes the same way for 0 as for any other total. */
function isOnlyTestedForMinus(mention: Expression, analysis: Analysis): boolean {
  const { evaluator } = analysis;
  const test = mention.parent && evaluator.meaningOf(mention.parent);
  if (mention.parent && givesCount(test)) return isOnlyTestedForMinus(mention.parent, analysis);
  if (test?.kind !== "comparison" || test.relation === "<=>") return false;
  const { relation, left } = test;
  const forOne = left === mention ? compares(relation, 1, 0) : compares(relation, 0, 1);
  return (
    exactOf(evaluator.valueOf(otherSide(test, mention)))?.n === 0n && compares(relation, 0, 0) === forOne
  );
}

function isOnlyTestedForNil({ parent }: Expression): boolean {
  return parent?.kind !== "call" || NIL_TEST.test(parent.name);
}
