// Whether what is read as an integer has a fraction that is missed.
import { titleOf } from "../../project/catalogue";
import type { CallExpression, Expression } from "../../syntax/expression";
import { lastNameIn } from "../../syntax/names";
import { roundsToNearest } from "../evaluation/ties";
import { columnOf, fieldName } from "../flow/fields";
import type { Following } from "../flow/flow";
import { type Input, rootOf, type Term } from "../flow/terms";
import { isOnlyComparedWithConstants, type Use } from "../flow/uses";
import { placesKept, type Rounding } from "../library/meaning";
import { type Grading, guessed, none, quotedName, shown, strongest } from "./evidence";
import { isMoney, namingOf, suggests } from "./names";
import { mayGetFraction } from "./narrowing";
import { fractionExpected, guessedDecimalsOf, type IntegerRead, textOfAmount } from "./readText";
import { isBeforePercentSign } from "./printedText";

export function droppedEvidence(
  call: CallExpression,
  given: Input,
  scaling: Use | undefined,
  subject: Following,
): Grading {
  // The project's habit is about what it keeps, and what is scaled by 100 is not in cents yet.
  const term = scaling && given.isByHabit ? (given.uninformed ?? given) : given;
  if (!mayGetFraction(subject)) return none("a test lets only whole numbers get there");
  const uses = subject.flow.usesOf(call);
  const reading = { call, term, name: lastNameIn(term.names.at(-1) ?? ""), uses, scaling };
  return (
    nothingMissed(reading, subject) ??
    scaledToCents(reading, subject) ??
    keptWithDecimals(reading, subject) ??
    knownPlacesLost(reading, subject) ??
    strongest(textOfAmount(reading, subject), fractionExpected(reading, subject))
  );
}

/** For what is made whole, and only then multiplied by 100. A cut of an amount says that its cents are to go. */
export function earlyRoundingEvidence(
  kind: "ratio" | "amount",
  { operand, mode }: Rounding,
  scaling: CallExpression,
  subject: Following,
): Grading | undefined {
  const { flow } = subject;
  const terms = flow.termsOf(operand);
  if (kind === "ratio") {
    if (terms.some(({ type }) => type !== "float")) return undefined;
    return flow.usesOf(scaling).some((use) => isBeforePercentSign(use, subject))
      ? shown("a ratio is made whole before it is made a percentage")
      : guessed("that the quotient is a ratio, which is to become a percentage");
  }
  const isAmount = (term: Term): boolean =>
    term.kind !== "constant" &&
    term.type !== "integer" &&
    !suggests(term, "minor-units") &&
    isMoney(namingOf(term));
  const name = flow.nameGivenTo(scaling) ?? "";
  if (!roundsToNearest(mode) || !terms.some(isAmount)) return undefined;
  if (suggests(name, "whole-minor-units"))
    return shown("an amount loses its cents on its way to minor units");
  return suggests(name, "money") ? guessed("that the cents are meant to be kept") : undefined;
}

function hasDecimals({ bounds, isColumn, type }: Input): boolean {
  return (bounds?.places ?? 0) > 0 || (isColumn === true && type !== undefined);
}

function nothingMissed(
  { call: read, term, name, uses, scaling }: IntegerRead,
  { project, evaluator, flow, file }: Following,
): Grading | undefined {
  // As in `price.to_i > 0`, where no amount goes on. Half an hour in a column is more than 0, though.
  const isOnlyTested = isOnlyComparedWithConstants(uses, evaluator);
  if (isOnlyTested && !(term.isColumn && !isMoney(namingOf(term))))
    return none("the integer is only compared with a constant");
  const isOfSameNumber = (side: Expression): boolean =>
    side !== read &&
    flow.termsOf(side).some((each) => each.kind === "input" && rootOf(each) === rootOf(term));
  const testsWholeness = ({ meaning }: Use): boolean =>
    meaning?.kind === "comparison" && [meaning.left, meaning.right].some(isOfSameNumber);
  if (uses.length > 0 && uses.every(testsWholeness)) return none("it only tests whether the number is whole");
  const isWhole =
    /^(whole|count|scale|measured|lost)$/.test(term.shown ?? "") ||
    term.bounds?.places === 0 ||
    term.type === "integer";
  if (isWhole || project.told(name) === "whole" || term.type === "time")
    return none("what is read has no written fraction");
  if (suggests(term, "minor-units")) return none(`${quotedName(name)} is in minor units`);
  const isAddedToCents = ({ call }: Use): boolean =>
    call?.name === "*" &&
    flow
      .usesOf(call)
      .some(
        ({ meaning }) =>
          meaning?.kind === "arithmetic" &&
          meaning.operator === "+" &&
          suggests(file.textOf(meaning.right), "minor-units"),
      );
  if (uses.some(isAddedToCents)) return none("its cents are read apart, and added afterwards");
  const takesMinorUnits = (use: Use): boolean =>
    suggests({ names: [...use.names, fieldName(use)] }, "whole-minor-units");
  return !scaling && uses.some(takesMinorUnits) ? none("the integer is taken as minor units") : undefined;
}

/** What is scaled to cents is in major units, though a mere `total` may be a whole number of them. */
function scaledToCents(reading: IntegerRead, { flow, project }: Following): Grading | undefined {
  const { term, name, scaling } = reading;
  if (!scaling) return undefined;
  const naming = namingOf(term);
  const becomesCents =
    scaling.call && suggests(lastNameIn(flow.nameGivenTo(scaling.call) ?? ""), "whole-minor-units");
  const isAboutMoney = !naming.sense && suggests(name, "about-money");
  if (!becomesCents && !isMoney(naming) && !isAboutMoney) return undefined;
  // Basis points are made of a percentage, which is mostly whole.
  if (!becomesCents && suggests(name, "percentage")) return guessedDecimalsOf(reading);
  const title = quotedName(name || "it");
  if (project.told(name) || hasDecimals(term)) return shown(`${title} has decimals, and is scaled to cents`);
  const isFromOutside = term.isEntry === true || suggests(term, "text");
  const isAmount = suggests(name, "sure-money", "amount") && !suggests(name, "whole-type");
  return isFromOutside || isAmount
    ? shown(`${title} is an amount, and is scaled to cents`)
    : guessedDecimalsOf(reading);
}

/** Text from outside on its way into a column that is there for decimals. */
function keptWithDecimals({ term, call }: IntegerRead, subject: Following): Grading | undefined {
  if ((term.type ?? "text") !== "text" || !(term.isEntry === true || suggests(term, "input")))
    return undefined;
  const column = subject.flow
    .usesOf(call, ({ meaning }) => meaning?.kind === "arithmetic" && /^[-+]$/.test(meaning.operator))
    .map(({ field }) => field && columnOf(field, subject))
    .find((each) => each && /float|decimal/.test(each.stored) && each.places !== 0);
  return column && shown(`it is typed in for the ${column.stored} column ${titleOf(column)}`);
}

/** For a decimal, a column, a mean, or text that is printed to places. */
function knownPlacesLost({ term, name, uses }: IntegerRead, { flow }: Following): Grading | undefined {
  const [title, isOfMoney] = [quotedName(name || "it"), isMoney(namingOf(term))];
  if (term.type === "text" && hasDecimals(term) && isOfMoney)
    return guessed(`that the places to which ${title} is printed are meant to be kept`);
  // A total of such integers lacks the decimals too, and a currency's format shows that they were wanted.
  const totals = (): Use[] =>
    uses.flatMap(({ call, meaning }) =>
      call && /^(sum|fold)$/.test(meaning?.kind ?? "") ? flow.usesOf(call) : [],
    );
  const showsPlaces = ({ kind, meaning }: Use): boolean =>
    kind !== "printed" &&
    meaning?.kind === "display" &&
    (meaning.rounding ? placesKept(meaning.rounding) : 0) !== 0;
  if (term.type === "decimal" && isOfMoney && [...uses, ...totals()].some(showsPlaces))
    return shown(`${title} is a decimal, and is then shown with places that are gone`);
  const isColumn = term.isColumn === true && hasDecimals(term);
  const matters =
    isColumn && term.type !== "text"
      ? suggests(name, "money", "quantity")
      : !term.type && suggests(name, "mean");
  const isCalculatedWith = matters && (totals().length > 0 || uses.some(({ kind }) => kind === "calculated"));
  if (isCalculatedWith && isOfMoney && (term.bounds?.places ?? 0) > 0)
    return shown(`the column of ${title} is declared with places, which the calculation lacks`);
  if (isCalculatedWith || (matters && uses.some(({ kind }) => kind === "compared")))
    return guessed(`that the decimals of ${title} are meant to count`);
  return isColumn && [...uses, ...totals()].some((use) => use.kind === "printed" || showsPlaces(use))
    ? guessed(`that the decimals of ${title} are meant to be shown`)
    : undefined;
}
