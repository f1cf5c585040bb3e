// Whether what is read as an integer has a fraction that is missed.
import { lastNameIn } from "../../syntax/names";
import type { Evaluator } from "../evaluation/evaluator";
import { quotation } from "../fixes/fix";
import { fieldName } from "../flow/fields";
import type { Following } from "../flow/flow";
import type { Input } from "../flow/terms";
import type { Use } from "../flow/uses";
import { habitFor } from "./configured";
import { type Grading, guessed, none, shown, strongest } from "./evidence";
import { placesKept } from "../library/meaning";
import { isMoney, namingOf, suggests } from "./names";

/** `scaling` is the use that multiplies the integer by 100. */
export function droppedEvidence(
  given: Input,
  uses: Use[],
  scaling: Use | undefined,
  { flow, project, language, evaluator }: Following,
): Grading {
  // The project's habit is about what it keeps, and what is scaled by 100 is not in cents yet.
  const term = scaling && given.isByHabit ? (given.uninformed ?? given) : given;
  const naming = namingOf(term);
  // As in `price.to_i > 0`, where no amount goes on. Half an hour in a column is more than 0, though.
  const isOnlyTested = uses.length > 0 && uses.every((use) => isComparedWithConstant(use, evaluator));
  if (isOnlyTested && !(term.isColumn && !isMoney(naming)))
    return none("the integer is only compared with a constant");
  const code = term.names.at(-1) ?? "";
  const name = lastNameIn(code);
  const configured = project.told(name);
  const isWhole =
    /^(whole|count|scale|measured|lost)$/.test(term.shown ?? "") ||
    term.bounds?.places === 0 ||
    term.type === "integer";
  if (isWhole || configured === "whole" || term.type === "time")
    return none("what is read has no written fraction");
  if (suggests(term, "minor-units")) return none(`${quotation(name)} is in minor units`);

  if (
    !scaling &&
    uses.some((use) => suggests({ names: [...use.names, fieldName(use)] }, "whole-minor-units"))
  )
    return none("the integer is taken as minor units");

  const hasDecimals = (term.bounds?.places ?? 0) > 0 || (term.isColumn === true && term.type !== undefined);
  const guess = guessed(`that ${quotation(name || "the text")} has decimals`, code);
  const decimals =
    configured || hasDecimals
      ? shown(`${quotation(name || "it")} has decimals, and is scaled to cents`)
      : guess;
  const becomesCents =
    scaling?.call && suggests(lastNameIn(flow.nameGivenTo(scaling.call) ?? ""), "whole-minor-units");
  // What is scaled to cents is in major units, though a mere `total` may be a whole number of them.
  const isFromOutside = term.isEntry === true || suggests(term, "text");
  const isAmount = suggests(name, "sure-money", "amount") && !suggests(name, "whole-type");
  if (scaling && (becomesCents || isMoney(naming)))
    return isFromOutside || isAmount
      ? strongest(decimals, shown(`${quotation(name || "it")} is an amount, and is scaled to cents`))
      : decimals;
  if (scaling && !naming.sense && suggests(name, "about-money")) return guess;
  if (term.type === "text" && hasDecimals && isMoney(naming))
    return guessed(`that the places to which ${quotation(name)} is printed are meant to be kept`);
  // A total of such integers lacks the decimals too, and a currency's format shows that they were wanted.
  const totals = (): Use[] =>
    uses.flatMap(({ call, meaning }) =>
      call && /^(sum|fold)$/.test(meaning?.kind ?? "") ? flow.usesOf(call) : [],
    );
  const shows = ({ kind, meaning }: Use): boolean =>
    kind === "printed" ||
    (meaning?.kind === "display" && (meaning.rounding ? placesKept(meaning.rounding) : 0) !== 0);
  const isExactMoney = term.type === "decimal" && isMoney(naming);
  if (isExactMoney && [...uses, ...totals()].some((use) => use.kind !== "printed" && shows(use)))
    return shown(`${quotation(name || "it")} is a decimal, and is then shown with places that are gone`);
  const isFractionalColumn = term.isColumn === true && term.type !== "text" && hasDecimals;
  const matters = isFractionalColumn
    ? suggests(name, "money", "quantity")
    : !term.type && suggests(name, "mean");
  if (
    matters &&
    (totals().length > 0 || uses.some(({ kind }) => kind === "compared" || kind === "calculated"))
  )
    return guessed(`that the decimals of ${quotation(name)} are meant to count`);
  if (term.isColumn && hasDecimals && [...uses, ...totals()].some(shows))
    return guessed(`that the decimals of ${quotation(name)} are meant to be shown`);

  // Ruby's `to_i` is also how a number is cut on purpose, while `parseInt` is for text.
  const isText =
    ((term.uninformed ?? term).type ?? "text") === "text" &&
    (language.coercesOperands || suggests(term, "text"));
  if (!isText) return none("it may be a number that is cut on purpose");
  // No one prints a sum or a product of integers with decimal places.
  const isPrintedWithPlaces = (): boolean =>
    uses
      .flatMap((use) => (use.call && /^[-+*]$/.test(use.call.name) ? flow.usesOf(use.call) : use))
      .some(
        ({ meaning }) =>
          meaning?.kind === "formatting" && meaning.fields.some((field) => (placesKept(field) ?? 0) > 0),
      );
  if (term.isEntry && naming.sense !== "count" && !suggests(term, "stock") && isPrintedWithPlaces())
    return isMoney(naming)
      ? shown(`${quotation(name || "it")} is typed in, and is then shown with places that are gone`)
      : guess;
  const sums = uses.filter(({ call }) => call?.name === "+");
  const isSummedAsMoney =
    language.coercesOperands &&
    sums.some(
      ({ call }) =>
        naming.sense === "perhaps-money" ||
        (!naming.sense && term.isEntry && call && suggests(flow.nameGivenTo(call) ?? "", "money")),
    );
  // An API gives its whole units as text too, under plain names such as `fee.amount`.
  const isNamedMoney = suggests(name, "sure-money") || (naming.sense === "money" && !suggests(name, "money"));
  const isOfTrade = naming.sense === "perhaps-money" && suggests(name, "trade");
  const isAmountFromOutside =
    (term.isEntry === true || suggests(term, "input") || suggests(name, "text")) && suggests(name, "amount");
  const isRateOfMoney = suggests(name, "about-money") && suggests(name, "rate", "percentage");
  if (!isNamedMoney && !isSummedAsMoney && !isOfTrade && !isAmountFromOutside && !isRateOfMoney)
    return none("nothing suggests that it is money");
  if (configured) return shown(`the configuration says that ${quotation(name)} has decimals`);
  return habitFor(name, project.catalogue())?.shows === "whole"
    ? none("the project keeps such money whole")
    : guess;
}

function isComparedWithConstant({ meaning }: Use, evaluator: Evaluator): boolean {
  return (
    meaning?.kind === "sign" ||
    (meaning?.kind === "comparison" && [meaning.left, meaning.right].some(evaluator.valueOf))
  );
}
