import { LIMITS } from "../../../shared/limits";
import { ratio, roundToPlaces } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import {
  type CallExpression,
  constructOf,
  contains,
  type Expression,
  operandsOf,
  spanOf,
  valueOf,
} from "../../syntax/expression";
import { destinationOf } from "../../syntax/destinations";
import type { Analysis } from "../analysis";
import { exactOf } from "../evaluation/exactValues";
import { guessed, isMoney, namingOf } from "../evidence";
import { isSameValue, plainOf } from "../flow/sameValue";
import type { Use } from "../flow/uses";
import {
  givesCount,
  isOperation,
  type Meaning,
  placesKept,
  type Rounding,
  roundingsIn,
} from "../library/meaning";
import { fractionWords, sourceText } from "../wording";
import { isWanted } from "./faults";
import { supposing } from "./results";
import type { Inspection, Report, Rule } from "./rule";
import { builtInRounding, constantAt, expressionsAround, productAt } from "./spelled";

const SHARES = 3n;
const EVIDENCE = guessed("that the shares are meant to add up to the whole");

export const unevenShares: Rule = {
  id: "uneven-shares",
  summary: "An amount that is shared out in rounded parts, which do not add up to it.",
  level: "warning",
  calls: {
    rounding: (call, meaning, inspection) => check(call, meaning, inspection),
    formatting(call, meaning, inspection) {
      const [field, another] = roundingsIn(meaning);
      // A share that is only shown is not paid.
      const isKept =
        inspection.isAudit && inspection.flow.usesOf(call).some(({ kind }) => /converted|stored/.test(kind));
      return field && !another && isKept ? check(call, field, inspection) : undefined;
    },
    // Ruby's division of integers rounds down by itself.
    division: (call, _, inspection) =>
      call.name === "/" && !inspection.language.everyNumberIsFloat
        ? check(call, { operand: call, mode: "floor", precision: { places: 0 } }, inspection)
        : undefined,
  },
};

function check(call: CallExpression, rounding: Rounding, inspection: Inspection): Report | undefined {
  const places = placesKept(rounding);
  if (!isWanted(EVIDENCE, inspection) || places === undefined) return undefined;
  const { factors, divisors, scale } = productAt(rounding.operand, inspection);
  const [divisor, another] = divisors;
  if (!divisor || another || factors.length > 2) return undefined;
  const basis = basisOf(divisor, inspection);
  // With a weight, the divisor is the sum of all weights. Without one, it is their number.
  if (basis.isSum !== (factors.length === 2)) return undefined;
  // As in `Math.round(share * 100) / 100`.
  const keepsShare = ({ kind, meaning }: Use): boolean =>
    kind === "converted" ||
    (meaning?.kind === "division" && constantAt(meaning.right, inspection)?.equals(scale) === true);
  const uses = inspection.flow.endsOf(call, keepsShare);
  const holder = destinationOf(call);
  const target = holder?.kind === "write" ? holder.write.target : undefined;
  const reads = target?.kind === "name" ? (target.variable?.reads ?? []) : [];
  const pass = [call, ...uses.map(({ value }) => value), ...reads]
    .map((site) => repetitionAround(site, basis.of, inspection))
    .find(Boolean);
  const [weights, totals] = [true, false].map((isOwn) =>
    factors.filter((factor) => pass !== undefined && differsByPass(factor, pass, inspection) === isOwn),
  );
  const [total] = totals ?? [];
  if (!pass || !total || totals?.length !== 1) return undefined;
  const namings = inspection.flow.termsOf(total).map(namingOf);
  const shareName = inspection.flow.nameGivenTo(call) ?? "";
  if (![...namings, namingOf(shareName)].some(isMoney) || keepsRest(call, total, uses, pass, inspection))
    return undefined;

  const isWhole = places === 0 && scale.equals(1);
  const amount = isWhole ? 10_000n : 100n;
  const isInteger = rounding.operand === call;
  if (
    isInteger &&
    !inspection.flow
      .termsOf(total)
      .every((term) => term.type === "integer" || (!term.type && namingOf(term).sense === "minor-units"))
  )
    return undefined;
  const number = (value: bigint): [Value, Value] => [
    isInteger ? { type: "integer", value } : { type: "float", value: Number(value) },
    { type: isInteger ? "integer" : "rational", value: isInteger ? value : ratio(value) } as Value,
  ];
  const evaluator = supposing(
    [
      [total, ...number(amount)],
      [divisor, ...number(SHARES)],
      ...(weights ?? []).map((weight): [Expression, Value, Value] => [weight, ...number(1n)]),
    ],
    inspection,
  );
  const exact = exactOf(evaluator.valueOf(rounding.operand));
  const isUnrounded = isInteger && evaluator.valueOf(call)?.type !== "integer";
  const share = exact && roundToPlaces(exact, places, rounding.mode);
  const [sum, whole] = [share?.mul(ratio(SHARES)), scale.mul(ratio(amount))];
  if (!share || !sum || isUnrounded || sum.equals(whole)) return undefined;
  const times: CallExpression = {
    ...spanOf(call),
    nameSpan: call.nameSpan,
    kind: "call",
    form: "binary",
    name: "*",
    customised: false,
    receiver: builtInRounding(call, rounding, inspection),
    args: [{ kind: "value", ...spanOf(call), value: number(SHARES)[0] }],
  };
  return {
    on: call,
    evidence: EVIDENCE,
    message: `With ${sourceText(total, inspection)} = ${amount}, three equal shares of ${fractionWords(share.div(scale))} add up to ${fractionWords(sum.div(scale))}, not ${amount}. Give the difference to one of the shares.`,
    trail: [
      { ...spanOf(total), message: "shared out" },
      { ...spanOf(call), message: isInteger ? "divided as integers" : `rounded by ${call.name}` },
      { ...spanOf(pass), message: "taken once for each share" },
    ],
    example: { result: times, evaluator, right: { type: "rational", value: whole } },
  };
}

/** The list that a divisor counts or adds up, or else the divisor itself, as a number of shares. */
function basisOf(divisor: Expression, analysis: Analysis): { of: Expression; isSum: boolean } {
  const plain = plainOf(divisor, analysis);
  const meaning = analysis.evaluator.meaningOf(plain);
  if (meaning?.kind === "sum" || meaning?.kind === "fold")
    return { of: listBehind(meaning.list, analysis), isSum: true };
  const isCount = givesCount(meaning) && plain.kind === "call";
  return { of: (isCount && plain.receiver) || divisor, isSum: false };
}

function listBehind(list: Expression, analysis: Analysis): Expression {
  const meaning = analysis.evaluator.meaningOf(plainOf(list, analysis));
  return meaning?.kind === "mapping" ? meaning.list : list;
}

/** The loop or the call around `site` that takes it once for each element of `basis`, or that many times. */
function repetitionAround(site: Expression, basis: Expression, analysis: Analysis): Expression | undefined {
  const mentions = (part: Expression | undefined, depth = 0): boolean =>
    part !== undefined &&
    !contains(part, site) &&
    depth < LIMITS.lookDepth &&
    (isSameValue(part, basis, analysis) ||
      [...operandsOf(part), ...(constructOf(part, "record")?.entries.map(({ value }) => value) ?? [])].some(
        (inner) => mentions(inner, depth + 1),
      ));
  let isInCallback = false;
  for (let around = site.parent; around; around = around.parent) {
    const loop = constructOf(around, "loop");
    if (loop && (mentions(loop.start) || mentions(loop.test))) return around;
    const repeats =
      around.kind === "call" && (isInCallback || fillsList(around, analysis.evaluator.meaningOf(around)));
    if (repeats && operandsOf(around).some((operand) => mentions(operand))) return around;
    isInCallback = constructOf(around, "routine") !== undefined;
  }
  return undefined;
}

/** As `Array(n).fill(x)`, `Array.new(n, x)` and `[x] * n` do. */
function fillsList({ name, receiver }: CallExpression, meaning: Meaning | undefined): boolean {
  if (isOperation(meaning)) return meaning.operator === "*" && meaning.left.kind === "array";
  return name === "fill" || (name === "new" && receiver?.kind === "name" && receiver.name === "Array");
}

/** It is worked out from a variable that each pass has of its own. */
function differsByPass(factor: Expression, pass: Expression, analysis: Analysis, depth = 0): boolean {
  const plain = plainOf(factor, analysis);
  if (plain.kind === "name") return plain.variable?.writes.some((write) => contains(pass, write)) ?? false;
  return (
    depth < LIMITS.lookDepth &&
    operandsOf(plain).some((part) => differsByPass(part, pass, analysis, depth + 1))
  );
}

/** The function works out what is left of the total, or goes on calculating with the shares. */
function keepsRest(
  call: CallExpression,
  total: Expression,
  uses: Use[],
  pass: Expression,
  analysis: Analysis,
): boolean {
  const takesRest = (other: Expression): boolean => {
    const meaning = analysis.evaluator.meaningOf(other);
    const isRest =
      meaning?.kind === "wholeSteps" || (isOperation(meaning) && /^(-|%|mod)$/.test(meaning.operator));
    return isRest && startsAs(meaning.left, total, analysis);
  };
  return (
    uses.some(({ kind, call: taker }) => /calculated|compared|cut|rounded/.test(kind) && taker !== pass) ||
    expressionsAround(call, analysis).some(takesRest)
  );
}

function startsAs(value: Expression, total: Expression, analysis: Analysis): boolean {
  const first = value.kind === "name" ? valueOf(value.variable?.writes[0]) : undefined;
  return [value, first].some((each) => each !== undefined && isSameValue(each, total, analysis));
}
