// What is known of each number in some code, and from where, in words.
import { type Expression, operandsOf, type Span, spanOf, writeTo } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { exactOf } from "./evaluation/exactValues";
import { namingOf, type Sense, nameSuggesting } from "./evidence/names";
import { quotation } from "./fixes/fix";
import { heaviest, type Input, type Shown, type Term } from "./flow/terms";
import { trailOf } from "./flow/trail";
import { fractionWords, placeText, statement } from "./wording";

export interface Fact {
  /** A sentence. */
  text: string;
  /** The code that shows it. */
  span?: Span | undefined;
}

const KINDS: Record<Shown, string> = {
  parsed: "It may have decimals",
  converted: "It may have decimals",
  coerced: "It may have decimals",
  decimal: "It has decimals",
  whole: "It is whole",
  count: "It is whole",
  scale: "It is a power of ten",
  measured: "No one wrote its digits",
  lost: "It could not be followed, or is no plain number",
};
const SENSES: Record<Sense, string> = {
  money: "money",
  "perhaps-money": "money, or a count",
  "minor-units": "whole minor units, such as cents",
  count: "a count",
  scale: "a scale",
};
const NUMERIC =
  /^(arithmetic|division|remainder|wholeSteps|comparison|conversion|rounding|formatting|negation|magnitude|extreme|probe|display|logarithm|squareRoot)$/;
const MOST_WAYS = 3;

/** For each of the expressions that is a number, or is used as one. Code that is spelled twice is described once. */
export function factsOf(expressions: Expression[], analysis: Analysis): [Expression, Fact[]][] {
  const { evaluator, file, flow } = analysis;
  const isNumeric = (call: Expression | undefined): boolean =>
    call !== undefined && NUMERIC.test(evaluator.meaningOf(call)?.kind ?? "");
  const seen = new Set<string>();
  return expressions.flatMap((expression): [Expression, Fact[]][] => {
    const { kind, parent } = expression;
    const value = evaluator.valueOf(expression);
    const isRead =
      (kind === "number" || kind === "name" || kind === "call") &&
      (!writeTo(expression) || isNumeric(parent));
    if (!isRead || (value && !/float|integer|decimal|rational/.test(value.type))) return [];
    const terms = value ? [] : flow.termsOf(expression);
    const isOperand = parent !== undefined && isNumeric(parent) && operandsOf(parent).includes(expression);
    const isNumber = ({ type }: Term): boolean => /float|integer|decimal|rational/.test(type ?? "");
    const isOwner =
      kind === "name" && expression.binding.kind === "undeclared" && /^[A-Z]/.test(expression.name);
    if (!value && (isOwner || !(isOperand || terms.some(isNumber)))) return [];
    if (seen.size === seen.add(file.textOf(expression)).size) return [];
    const facts = value ? constantFacts(expression, analysis) : waysOf(terms, analysis);
    return [[expression, facts]];
  });
}

function constantFacts(expression: Expression, analysis: Analysis): Fact[] {
  const { outcome, paper } = analysis.evaluator.evaluate(expression);
  const stored = outcome.status === "known" ? exactOf(outcome.value) : undefined;
  const isExact = expression.kind === "number" && stored !== undefined && exactOf(paper)?.equals(stored);
  return [
    {
      text: isExact ? "It is stored exactly." : `${statement(expression, analysis)}.`,
      span: spanOf(expression),
    },
  ];
}

function waysOf(terms: Term[], analysis: Analysis): Fact[] {
  const main = heaviest(terms);
  const ways = [main, ...terms.filter((term) => term !== main)].flatMap((term) =>
    term ? [factsOfTerm(term, analysis)] : [],
  );
  const distinct = [...new Map(ways.map((facts) => [facts.map(({ text }) => text).join(), facts])).values()];
  return distinct.slice(0, MOST_WAYS).flatMap(([first, ...rest], index) =>
    first
      ? [
          index === 0
            ? first
            : {
                ...first,
                text: first.text.replace(/^./, (letter) => `On another path, ${letter.toLowerCase()}`),
              },
          ...rest,
        ]
      : [],
  );
}

function factsOfTerm(term: Term, analysis: Analysis): Fact[] {
  if (term.kind === "input") return [sourceOf(term, analysis), ...limitsOf(term), ...hintsOf(term)];
  const [source] = trailOf(term, analysis);
  const what =
    term.kind === "constant"
      ? `It is constant: ${statement(term.expression, analysis)}`
      : `It is ${typeText(term, analysis) ?? "a number"} that is calculated ${placeText(term.expression, analysis)}, and not rounded since`;
  return [
    { text: `${what}.`, span: spanOf(term.expression) },
    ...(source && term.kind === "operation"
      ? [
          {
            text: `It rests on a value that is ${source.message} ${placeText(source, analysis)}.`,
            span: spanOf(source),
          },
        ]
      : []),
  ];
}

function typeText({ type }: Term, { language }: Analysis): string | undefined {
  const { float, decimalClass } = language.numbers.words;
  const names = {
    float: `a ${float}`,
    integer: "an exact integer",
    decimal: `an exact ${decimalClass}`,
    rational: "an exact Rational",
    time: "a time",
    text: "text",
  };
  return type && names[type];
}

function sourceOf(term: Input, analysis: Analysis): Fact {
  const type = typeText(term, analysis);
  const kind = term.type === "text" ? "It is text" : term.shown ? KINDS[term.shown] : type && `It is ${type}`;
  const { why } = term;
  if (why)
    return {
      text: `${kind ?? "Its type is not known"}: it is ${why.message} ${placeText(why, analysis)}.`,
      span: spanOf(why),
    };
  const from = `it comes from code out of sight, ${placeText(term.expression, analysis)}`;
  return { text: kind ? `${kind}.` : `Nothing shows what it is: ${from}.`, span: spanOf(term.expression) };
}

function limitsOf({ bounds, shown }: Input): Fact[] {
  if (bounds?.values) return [{ text: `It is one of ${bounds.values.map(fractionWords).join(", ")}.` }];
  const places = shown === "whole" ? undefined : bounds?.places;
  return places === undefined
    ? []
    : [{ text: `It has at most ${places} decimal ${places === 1 ? "place" : "places"}.` }];
}

function hintsOf(term: Input): Fact[] {
  if (/count|scale|measured|lost/.test(term.shown ?? "")) return [];
  const { sense, name, seemsMeasured } = namingOf(term);
  const hints = [
    [name, sense && SENSES[sense]],
    [seemsMeasured ? nameSuggesting(term, "measurement") : undefined, "a measurement"],
    [nameSuggesting(term, "rate", "percentage"), "a rate"],
    [nameSuggesting(term, "quantity"), "a quantity that may have decimals"],
  ];
  return hints.flatMap(([by, hint]) =>
    by && hint ? { text: `The name ${quotation(by)} suggests ${hint}.` } : [],
  );
}
