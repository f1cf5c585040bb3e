// Whether text of which nothing is declared has a fraction, going by its name and by what becomes of its integer.
import {
  type CallExpression,
  constructOf,
  controlAround,
  operandsOf,
  routineOf,
  wordOf,
} from "../../syntax/expression";
import { exactOf } from "../evaluation/exactValues";
import type { Following } from "../flow/flow";
import { type Input, inputsOf, showsDecimals, type Term } from "../flow/terms";
import { isHandedOn, type Use } from "../flow/uses";
import { otherSide, placesKept } from "../library/meaning";
import { habitFor } from "./configured";
import { type Grading, guessed, none, quotedName, shown } from "./evidence";
import { isMoney, namingOf, speaksOfRange, suggests } from "./names";

/** A value that is read as an integer, and what becomes of that. */
export interface IntegerRead {
  call: CallExpression;
  term: Input;
  /** The last part of its code, as `price` is of `row.price`. */
  name: string;
  uses: Use[];
  /** The use that multiplies the integer by 100. */
  scaling: Use | undefined;
}

export function guessedDecimalsOf({ term, name }: IntegerRead): Grading {
  return guessed(`that ${quotedName(name || "the text")} has decimals`, term.names.at(-1));
}

/** Ruby's `to_i` is also how a number is cut on purpose, while `parseInt` is for text. */
function readsText({ term }: IntegerRead, { language }: Following): boolean {
  return (
    ((term.uninformed ?? term).type ?? "text") === "text" &&
    (language.coercesOperands || suggests(term, "text"))
  );
}

/** For what is no money: a number that is of little use without its fraction, or that other code takes to have one. */
export function fractionExpected(reading: IntegerRead, subject: Following): Grading | undefined {
  const { term, uses, call } = reading;
  const names = { names: [reading.name, ...namesGivenTo(reading, subject)] };
  if (term.type === undefined && suggests(names, "degrees-of-arc")) return guessedDecimalsOf(reading);
  if (uses.some((use) => meetsFraction(use, subject)))
    return guessed("that the integer is meant to equal a fraction");
  if (!readsText(reading, subject)) return cutOfUnknownClass(reading, subject);
  if (term.isEntry && controlAround(call)?.takesDecimals)
    return shown("its control lets people type decimals");
  const isTyped = term.isEntry === true || suggests(term, "input");
  const isStep = suggests(names, "stride") && speaksOfRange(subject.file);
  if (isStep || suggests(names, "rate") || (isTyped && suggests(names, "weight-or-volume")))
    return guessedDecimalsOf(reading);
  return isReadAsDecimalToo(call, subject)
    ? guessed("that it has decimals, as another function of this file expects")
    : undefined;
}

/** In Ruby, `to_i` is also written only to make 0 of nil, and then takes the decimals of a fee or a percentage too. */
function cutOfUnknownClass(reading: IntegerRead, { project }: Following): Grading | undefined {
  const { term, name, uses } = reading;
  const goesOn = uses.some((use) => use.kind === "calculated" || isHandedOn(use));
  const isKeptWhole = habitFor(name, project.catalogue())?.shows === "whole";
  return term.type === undefined &&
    goesOn &&
    !isKeptWhole &&
    suggests(name, "sure-money", "amount", "percentage", "mean")
    ? guessedDecimalsOf(reading)
    : undefined;
}

/** `parseInt(text) === cents / 100` */
function meetsFraction({ meaning, value }: Use, { flow, evaluator }: Following): boolean {
  if (meaning?.kind !== "comparison" || !/^[=!]=$/.test(meaning.relation)) return false;
  const isInMajorUnits = (term: Term): boolean =>
    term.kind === "operation" &&
    term.operator === "/" &&
    isMoney(namingOf(term.operands[0] ?? term)) &&
    exactOf(evaluator.valueOf(term.operands[1]?.expression))?.equals(100) === true;
  return flow.termsOf(otherSide(meaning, value)).some(isInMajorUnits);
}

/** Only a member counts, since each function has locals of its own. Within one function, the two are a test for wholeness. */
function isReadAsDecimalToo(call: CallExpression, { evaluator, file, program }: Following): boolean {
  const meaning = evaluator.meaningOf(call);
  const member = meaning?.kind === "rounding" ? meaning.operand : undefined;
  if (member?.kind !== "call" || member.form !== "property" || !constructOf(member.receiver, "self"))
    return false;
  return program
    .fileOf(call)
    .ir.mentionsOf(member.name)
    .some((other) => {
      const taker = other.parent && evaluator.meaningOf(other.parent);
      const isParsed = taker?.kind === "conversion" && taker.takes === "text";
      return isParsed && routineOf(other) !== routineOf(call) && file.textOf(other) === file.textOf(member);
    });
}

/** What first takes the integer, or the key beside it, as in `update("price", parseInt(text))`. */
function namesGivenTo({ call, uses }: IntegerRead, { flow }: Following): string[] {
  const argument = call.parent?.kind === "call" && call.parent.form === "binary" ? call.parent : call;
  const args = argument.parent?.kind === "call" ? argument.parent.args : [];
  const key = wordOf(args[args.indexOf(argument) - 1]);
  return [key ?? "", flow.nameGivenTo(call) ?? "", ...uses.flatMap(({ names }) => names.slice(0, 1))];
}

export function textOfAmount(reading: IntegerRead, subject: Following): Grading {
  const { call, term, name, uses } = reading;
  const { flow, project } = subject;
  if (!readsText(reading, subject)) return none("it may be a number that is cut on purpose");
  // No one prints a sum or a product of integers with decimal places.
  const staysWhole = (operation: CallExpression): boolean =>
    /^[-+*]$/.test(operation.name) &&
    !operandsOf(operation).flatMap(flow.termsOf).flatMap(inputsOf).some(showsDecimals);
  const isPrintedWithPlaces = (): boolean =>
    uses
      .flatMap((use) => (use.call && staysWhole(use.call) ? flow.usesOf(use.call) : use))
      .some(
        ({ meaning }) =>
          meaning?.kind === "formatting" && meaning.fields.some((field) => (placesKept(field) ?? 0) > 0),
      );
  const naming = namingOf(term);
  const isFormattedAtOnce =
    call.parent?.kind === "call" && subject.evaluator.meaningOf(call.parent)?.kind === "formatting";
  if (
    (term.isEntry || isFormattedAtOnce) &&
    naming.sense !== "count" &&
    !suggests(term, "stock") &&
    isPrintedWithPlaces()
  )
    return isMoney(naming)
      ? shown(`${quotedName(name || "it")} is read from text, and is then shown with places that are gone`)
      : guessedDecimalsOf(reading);
  if (!isCalledMoney(reading) && !becomesMoney(reading, subject) && !isSummedAsMoney(reading, subject))
    return none("nothing suggests that it is money");
  if (project.told(name)) return shown(`the configuration says that ${quotedName(name)} has decimals`);
  const habit = habitFor(name, project.catalogue());
  if (habit?.shows === "whole") return none("the project keeps such money whole");
  return habit?.shows === "decimal" && suggests(name, "sure-money")
    ? shown(`${quotedName(name)} has decimals in ${habit.source}`)
    : guessedDecimalsOf(reading);
}

/** An API gives its whole units as text too, so a plain `amount` counts only where people type it. */
function isCalledMoney({ term, name, uses }: IntegerRead): boolean {
  const { sense } = namingOf(term);
  const becomesPrice = uses.some(({ names: [first = ""] }) => suggests(first, "sure-money"));
  const isTyped = term.isEntry === true || suggests(term, "input") || suggests(name, "text");
  return (
    suggests(name, "sure-money") ||
    (sense === "money" && !suggests(name, "money")) ||
    (sense === "perhaps-money" && (suggests(name, "trade") || becomesPrice)) ||
    (isTyped && suggests(name, "amount")) ||
    // A control that is found by a selector has no name but that.
    (term.isEntry === true && name === "" && suggests(term, "about-money")) ||
    (suggests(name, "about-money") && suggests(name, "rate", "percentage"))
  );
}

/** In `{ price: parseInt(event.target.value) }`, only what takes the typed number has a name. */
function becomesMoney(reading: IntegerRead, subject: Following): boolean {
  const { term, uses } = reading;
  const { evaluator } = subject;
  // A number that is clamped has been thought about.
  const isClamped = uses.some(({ through }) =>
    through.some((step) => evaluator.meaningOf(step)?.kind === "extreme"),
  );
  if (isClamped || namingOf(term).sense || !(term.isEntry === true || suggests(term, "input"))) return false;
  return namesGivenTo(reading, subject).some(
    (name) => suggests(name, "sure-money", "amount") && !suggests(name, "minor-units", "whole-type"),
  );
}

function isSummedAsMoney({ term, uses }: IntegerRead, { flow, language }: Following): boolean {
  const { sense } = namingOf(term);
  const addsMoney = ({ call }: Use): boolean =>
    call?.name === "+" &&
    (sense === "perhaps-money" ||
      (!sense && term.isEntry === true && suggests(flow.nameGivenTo(call) ?? "", "money")));
  return language.coercesOperands && uses.some(addsMoney);
}
