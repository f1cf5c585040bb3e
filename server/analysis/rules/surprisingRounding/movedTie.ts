// An amount times a rate often ends in exactly half a cent, and a float may put that on either side of the half.
import {
  type Fraction,
  fractionOf,
  numeratorOf,
  ratio,
  roundToPlaces,
  scaled,
} from "../../../../shared/numbers/fraction";
import { once } from "../../../../shared/once";
import { type CallExpression, spanOf, withOperands } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import {
  decimalsIn,
  type Evidence,
  type Grading,
  guessed,
  isMoney,
  keptOrCharged,
  mayBeFractional,
  measurementIn,
  moneyIn,
  none,
  rateIn,
  type Role,
  roleOf,
  shown,
  strongest,
  toleranceIn,
  weakest,
} from "../../evidence";
import { roundingFixes, roundingRemedy } from "../../fixes/mends/roundings";
import { sampleWith } from "../../fixes/samples";
import {
  type Calculation,
  factorsOf,
  isConstant,
  knownAt,
  isPowerOfTen,
  scaleOf,
  type Unknown,
  withTakes,
} from "../../flow/calculation";
import type { Operation, Term } from "../../flow/terms";
import type { Use } from "../../flow/uses";
import { placesKept, type Rounding, roundingsIn } from "../../library/meaning";
import { admits, believableValues, canTake } from "../../witness/ranges";
import { type Rehearsed, rehearsalOf } from "../../witness/rehearsal";
import { exampleOf, lead, searched, trial } from "../../witness/witness";
import { fractionWords, shortCode, statement } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";
import { wholeValue } from "../spelled";
import { wrongOutcome } from "./outcome";

interface Tie extends Rehearsed {
  values: Fraction[];
}

/** Amounts are tried from 10.00 to 1,000.00, or as many cents. */
const [LEAST_AMOUNT, MOST_AMOUNT] = [1_000, 100_000];
const RATES_TRIED = 16;
/** That of a percentage with two places. */
const FINEST_SCALE = 10_000n;
/** Real rates of tax and of card fees, for where the everyday ones happen to go right. */
const MORE_RATES: Partial<Record<Role, Fraction[]>> = {
  percentage: [81n, 77n, 29n].map((tenths) => ratio(tenths, 10n)),
  rate: [175n, 81n, 55n, 350n].map((thousandths) => ratio(thousandths, 1000n)),
};
const TIES_FOR_EACH_RATE = 24;

/** With `isDemoted`, only for a decimal that has been made a float, and otherwise only for the rest. */
export function checkMovedTie(
  call: CallExpression,
  given: Rounding,
  inspection: Inspection,
  isDemoted = false,
): Report | undefined {
  const [supposedCall, rounding, supposition] = withPlaces(call, given, inspection);
  const places = placesKept(rounding);
  // Money is kept to the cent, or in whole cents.
  if (places !== 0 && places !== 2) return undefined;
  const { flow } = inspection;
  const uses = once(() => flow.usesOf(call, ({ kind }) => kind === "calculated" || kind === "converted"));

  function evidenceOf(calculation: Calculation): Evidence | undefined {
    const demoted = calculation.unknowns.some(({ sites }) => sites[0].demoted === "decimal");
    if (demoted !== isDemoted) return undefined;
    const amount = amountIn(calculation);
    // Without its names, nothing tells an amount from a rate.
    if (!amount?.sites[0].names.length || !takesShare(calculation))
      return none("no amount is multiplied by a rate here");
    if ((scaleOf(calculation) ?? 1n) > FINEST_SCALE) return none("it is rounded far below a cent");
    const excuse = measurementIn(calculation) ?? toleranceIn(calculation);
    if (excuse) return excuse;
    const source = strongest(rateIn(calculation), decimalsIn(calculation), quotientIn(calculation));
    if (source.grade === "none") return source;
    const money = moneyIn(calculation, flow.nameGivenTo(call));
    // Nothing else says that it is money, and money is kept to the cent.
    if (money.grade === "none" && !isDemoted && places === 0 && !isScaledToCents(calculation)) return money;
    const isScaled =
      (scaleOf(calculation) ?? 1n) >= 100n || calculation.unknowns.some(({ takes }) => takes === "scales");
    const isInCents = places === 0 && !isScaled;
    const mayBeExact = !amount.isTyped && roleOf(amount) !== "minor-units";
    return {
      ...weakest(
        source,
        harmAt(call, uses(), money, isInCents ? undefined : decimalsIn(calculation), isDemoted, inspection),
        mayBeExact && guessed("that the amount is no BigDecimal", amount.sites[0].names.at(-1)),
      ),
      calculation: withTakes(
        calculation,
        isInCents ? "wholes" : "decimals",
        (unknown) =>
          unknown === amount &&
          (isInCents ? amount.origin.grade === "guessed" : isMoney(amount.origin) && mayBeFractional(amount)),
      ),
    };
  }

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const operand = calculation.operands[0]?.expression;
    if (!operand || places === undefined || isConstant(calculation)) return undefined;
    const goesWrong = (evaluator: Analysis["evaluator"]): boolean =>
      wrongOutcome(calculation, rounding, evaluator, inspection) !== undefined;
    const isMoved = ({ double, paper, values }: Tie): boolean => {
      const [meant, usual] = [rounding.mode, "half-up" as const].map((mode) =>
        roundToPlaces(paper, places, mode),
      );
      // Where a half goes to the even digit, the example is one that is wrong by the schoolbook too.
      if (!meant || !usual?.equals(meant)) return false;
      const isRight =
        Number.isFinite(double) && roundToPlaces(fractionOf(double), places, rounding.mode).equals(meant);
      return !isRight && goesWrong(trial(calculation, values, inspection));
    };
    const witness = searched(
      { calculation, goal: `a moved tie at ${places}`, goesWrong },
      "among the ties",
      inspection,
      () => {
        for (const tie of tiesIn(calculation, places, inspection))
          if (isMoved(tie)) return { values: tie.values };
        return undefined;
      },
    );
    if (!witness) return undefined;
    const { supposed } = witness;
    const [computed, onPaper] = wrongOutcome(calculation, rounding, supposed.evaluator, inspection) ?? [];
    const [tie] = rehearsalOf(calculation, inspection)(witness.values) ?? [];
    const samples = [...tiesIn(calculation, places, inspection)].flatMap(
      ({ double, paper }) => sampleWith(double, paper, operand) ?? [],
    );
    const remedy = roundingRemedy(call, inspection, { samples, supposedCall });
    const isKnown = supposed.evaluator.valueOf(calculation.call) !== undefined && !rounding.computes;
    return {
      message: `${lead(witness)}${supposition}${(isKnown && shortCode(call, inspection)) || call.name} gives ${computed}, on paper ${onPaper}. ${remedy}.`,
      notes: tie
        ? [
            `as a float, ${statement(operand, supposed)}, and on paper exactly halfway, at ${fractionWords(tie.paper)}`,
          ]
        : [],
      ...sharedCause(calculation),
      example: exampleOf(witness, isKnown ? calculation.call : operand),
      fixes: () => roundingFixes(call, inspection, { samples, supposedCall }),
    };
  }

  return firstFault(
    { call: supposedCall, operands: [rounding.operand], use: `rounded by ${call.name}`, evidenceOf, faultOf },
    inspection,
    call,
  );
}

/** One price that is rounded to the cent, to five cents or to a whole, as a setting says, is one fault. */
function sharedCause({ operands: [rounded] }: Calculation): Pick<Report, "cause"> | undefined {
  const isScaling = (term: Term | undefined): term is Operation =>
    term?.kind === "operation" &&
    /^[*/]$/.test(term.operator) &&
    term.operands[0]?.kind === "operation" &&
    term.operands[1]?.kind === "constant";
  const price = isScaling(rounded) ? rounded.operands[0] : rounded;
  return price?.kind === "operation" ? { cause: spanOf(price.expression) } : undefined;
}

/** Where a setting such as `currency.precision` gives the places, they are taken to be 2. */
function withPlaces(
  call: CallExpression,
  rounding: Rounding,
  analysis: Analysis,
): [CallExpression, Rounding, supposition: string] {
  const count = rounding.precision ? undefined : call.args.at(-1);
  if (!count || count === rounding.operand || analysis.evaluator.valueOf(count)) return [call, rounding, ""];
  const value = wholeValue(2n, analysis);
  const supposed = withOperands(call, new Map([[count, { kind: "value", ...spanOf(count), value }]]));
  const [settled] = roundingsIn(analysis.evaluator.meaningOf(supposed));
  return settled?.operand === rounding.operand ? [supposed, settled, "at 2 places "] : [call, rounding, ""];
}

function isScaledToCents(calculation: Calculation): boolean {
  return calculation.operands
    .flatMap(factorsOf)
    .some(
      (factor) =>
        knownAt(factor, calculation)?.paper.equals(100) ??
        (factor.kind === "input" && factor.shown === "scale"),
    );
}

/** The unknown that is most like an amount of money. */
function amountIn({ unknowns }: Calculation): Unknown | undefined {
  const candidates = unknowns.filter(({ isDivisor, takes }) => !isDivisor && takes !== "scales");
  return (
    candidates.find(({ origin }) => isMoney(origin)) ??
    candidates.find(({ origin }) => origin.kind === "decimal") ??
    candidates.find((unknown) => roleOf(unknown) === undefined)
  );
}

/** It does more than add, or move the decimal point. A divisor that varies seldom lands on a tie. */
function takesShare({ knowns, operations }: Calculation): boolean {
  const scales = operations.filter(({ operator }) => operator === "*" || operator === "/");
  const movesPoint = ({ paper }: { paper: Fraction }): boolean =>
    isPowerOfTen(paper) || (paper.n === 1n && isPowerOfTen(paper.inverse()));
  const shifts = knowns.filter((known) => known.parent && scales.includes(known.parent) && movesPoint(known));
  return (
    (scales.length > shifts.length || knowns.some(({ paper }) => paper.equals(ratio(1n, 10n)))) &&
    !scales.some(({ operator, operands }) => operator === "/" && operands[1]?.kind !== "constant")
  );
}

/** As in `total * (percent / 100)` and `minutes / 60 * price`, whatever the dividend is called. */
function quotientIn({ operations }: Calculation): Evidence | undefined {
  const isQuotient = (term: Term): boolean =>
    term.kind === "operation" &&
    (term.operator === "/" || (/^[-+]$/.test(term.operator) && term.operands.some(isQuotient)));
  return operations.some(({ operator, operands }) => operator === "*" && operands.some(isQuotient))
    ? shown("a quotient is rounded to a float, and then multiplied")
    : undefined;
}

/** `decimals` is given for a result with places, where it confirms a weak name such as `total`. */
function harmAt(
  call: CallExpression,
  uses: Use[],
  money: Grading,
  decimals: Grading | undefined,
  isDemoted: boolean,
  inspection: Inspection,
): Grading {
  const isText = inspection.evaluator.meaningOf(call)?.kind !== "rounding";
  // Text that is only handed on is for showing.
  const staying = uses.filter(({ kind, through }) =>
    kind === "out of sight" ? !isText || through.length > 0 : /stored|serialised/.test(kind),
  );
  const kept = strongest(
    none("the result is not kept as money"),
    ...staying.map((use) => keptOrCharged(use, inspection)),
  );
  // Whoever chose an exact type for an amount cares for its last cent.
  if (isDemoted && money.grade === "shown") return shown("the amount was exact");
  const isStored = staying.some(({ kind }) => isDemoted || kind !== "out of sight");
  if (isStored && (money.grade === "shown" || (isDemoted && decimals)) && !isText)
    return shown("the result is money that is kept");
  if (kept.grade !== "none")
    return money.grade === "shown" || decimals?.grade === "shown"
      ? shown("the result is money that is kept")
      : kept;
  const mayBeMoney = money.grade !== "none" || decimals?.grade === "shown";
  return mayBeMoney ? guessed("that the result is money that is kept or charged") : money;
}

/** Believable values for which the operand lies exactly halfway on paper. */
function* tiesIn(calculation: Calculation, places: number, analysis: Analysis): Generator<Tie> {
  const { unknowns } = calculation;
  const amount = amountIn(calculation);
  if (!amount) return;
  const rehearse = rehearsalOf(calculation, analysis);
  const lists = unknowns.map((unknown) => [
    ...believableValues(unknown),
    ...(MORE_RATES[roleOf(unknown) ?? "count"] ?? []).filter((value) => canTake(unknown, value)),
  ]);
  const step = canTake(amount, ratio(1n, 100n)) ? ratio(1n, 100n) : ratio(1n);
  const unit = scaled(1n, 10n, places);
  for (let round = 0; round < (unknowns.length === 1 ? 1 : RATES_TRIED); round++) {
    const valuesAt = (steps: number): Fraction[] =>
      unknowns.map((unknown, index) =>
        unknown === amount ? step.mul(steps) : (lists[index]?.[round % lists[index].length] ?? ratio(1n)),
      );
    const [first, second] = [0, 1].map((more) =>
      rehearse(valuesAt(LEAST_AMOUNT + more))?.[0]?.paper.mul(unit),
    );
    const [offset, period] = (first && second && firstHalf(first, second.sub(first))) ?? [];
    if (offset === undefined || period === undefined) continue;
    const count = TIES_FOR_EACH_RATE * (unknowns.length === 1 ? RATES_TRIED : 1);
    for (
      let index = 0, steps = LEAST_AMOUNT + offset;
      index < count && steps <= MOST_AMOUNT;
      index++, steps += period
    ) {
      const values = valuesAt(steps);
      const [result] = rehearse(values) ?? [];
      if (result?.paper.gt(0) && result.paper.mul(unit).d === 2n && admits(calculation, values))
        yield { ...result, values };
    }
  }
}

/** The first whole `n` at which `start + n × slope` ends in a half, and how far apart such values are. */
function firstHalf(start: Fraction, slope: Fraction): [first: number, period: number] | undefined {
  const period = Number(slope.d);
  const gap = ratio(1n, 2n).sub(start).mul(ratio(slope.d));
  if (gap.d !== 1n || period > MOST_AMOUNT || slope.n === 0n) return undefined;
  const residue = (integer: bigint): number => Number(((integer % slope.d) + slope.d) % slope.d);
  const [wanted, stride] = [residue(numeratorOf(gap)), residue(numeratorOf(slope))];
  for (let first = 0; first < period; first++)
    if ((first * stride) % period === wanted) return [first, period];
  return undefined;
}
