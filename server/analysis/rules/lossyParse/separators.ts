// Text with separators that is only half cleaned before it is parsed. Its cleaning is replayed on sample text.
import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { LIMITS } from "../../../../shared/limits";
import {
  type CallExpression,
  definitionOf,
  type Expression,
  spanOf,
  valueOf,
  wordOf,
} from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { type Evidence, guessed, shown } from "../../evidence";
import { separatorFixes } from "../../fixes/mends/text";
import type { Replacing } from "../../library/meaning";
import { sourceText, valueText } from "../../wording";
import { guardsOf, isWanted } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";

interface Cleaning {
  call: CallExpression;
  apply(text: string): string;
  /** What it looks for, where it takes only the first. */
  firstOf: RegExp | undefined;
}

/** If the cleaning makes sense of `handled`, its author expects `sample` too. */
interface Format {
  handled: string;
  sample: string;
  evidence: Evidence;
  remedy: string;
}

const MEANT = { thousands: "1234.56", millions: "1234567.89" };
const GROUPED = shown("the code takes out a thousands separator, so the text has them");
const MAY_BE_GROUPED = guessed("that the text can have a thousands separator");
const FORMATS: Format[] = [
  { handled: "1,234.56", sample: "1,234,567.89", evidence: GROUPED, remedy: "Remove every separator" },
  { handled: "1.234,56", sample: "1.234.567,89", evidence: GROUPED, remedy: "Remove every separator" },
  { handled: "1 234,56", sample: "1 234 567,89", evidence: GROUPED, remedy: "Remove every separator" },
  { handled: "1 234.56", sample: "1 234 567.89", evidence: GROUPED, remedy: "Remove every separator" },
  {
    handled: "1234,56",
    sample: "1.234,56",
    evidence: MAY_BE_GROUPED,
    remedy: "Remove thousands separators first, or refuse them",
  },
  { handled: "$1234.56", sample: "$1,234.56", evidence: MAY_BE_GROUPED, remedy: "Remove the commas too" },
  { handled: "£1234.56", sample: "£1,234.56", evidence: MAY_BE_GROUPED, remedy: "Remove the commas too" },
];
/** Characters, classes and alternatives, which mean the same in both languages and take no time to match. */
const SIMPLE_PATTERN =
  /^\/((?:(?:\\[^\w]|\\[dDs]|\[\^?(?:\\[^\w]|\\[dDs]|[^\\[\]])+\]|[^\\[\](){}*+?/^$#])\+?){1,8})\/([giu]*)$/;
/** A function that looks at the text's form may have refused or cleaned a grouped number. */
const INSPECTS_TEXT = /\.(test|match|includes?|(last)?indexOf|r?index)\b|=~|!~/i;

export function checkSeparators(
  call: CallExpression,
  text: Expression,
  inspection: Inspection,
): Report | undefined {
  const [source, cleanings = []] = cleaningsBefore(text, inspection) ?? [];
  if (!source || cleanings.length === 0 || inspection.evaluator.valueOf(source)) return undefined;
  const cleaned = (sample: string): string => cleanings.reduce((result, { apply }) => apply(result), sample);
  const expected = FORMATS.filter(({ handled }) => cleaned(handled) === MEANT.thousands);
  // Code that copes with one kind of grouping is not expected to cope with another.
  const grouped = expected.filter(({ evidence }) => evidence === GROUPED);
  for (const { sample, evidence, remedy } of grouped.length > 0 ? grouped : expected) {
    const meant = sample.includes("567") ? MEANT.millions : MEANT.thousands;
    if (cleaned(sample) === meant || !isWanted(evidence, inspection)) continue;
    if (evidence !== GROUPED && guardsOf(call, inspection).mention(INSPECTS_TEXT)) continue;
    const evaluator = supposing([[text, { type: "string", value: cleaned(sample) }]], inspection);
    const { outcome } = evaluator.evaluate(call);
    // A parser that refuses the text loses nothing.
    if (
      outcome.status !== "known" ||
      (evidence !== GROUPED && outcome.value.type === "float" && Number.isNaN(outcome.value.value))
    )
      continue;
    const isWhole = inspection.evaluator.meaningOf(call)?.kind === "rounding";
    const right = isWhole ? Math.trunc(Number(meant)) : Number(meant);
    const partial =
      evidence === GROUPED ? cleanings.find(({ firstOf }) => firstOf?.test(sample.charAt(1))) : undefined;
    return {
      on: call,
      evidence,
      message: `With ${sourceText(source, inspection)} = "${sample}", ${call.name} gets "${cleaned(sample)}" and gives ${valueText(outcome.value, inspection)}, not ${right}. ${remedy}.`,
      trail: [
        ...cleanings.map((each) => ({ ...spanOf(each.call), message: `cleaned by ${each.call.name}` })),
        { ...spanOf(call), message: `parsed by ${call.name}` },
      ],
      example: { result: call, evaluator, right: { type: "float", value: right } },
      fixes: () => (partial ? separatorFixes(partial.call, inspection) : []),
    };
  }
  return undefined;
}

/** The text before any cleaning, and each step since. `undefined` where one of them cannot be replayed. */
function cleaningsBefore(text: Expression, analysis: Analysis): [Expression, Cleaning[]] | undefined {
  const { evaluator, flow } = analysis;
  const cleanings: Cleaning[] = [];
  let [read, value] = [text, definitionOf(text)];
  for (let steps = 0; steps < LIMITS.nesting; steps++) {
    const meaning = evaluator.meaningOf(value);
    let earlier: Expression | undefined;
    if (meaning?.kind === "source" && meaning.gives === "text" && value.kind === "call") {
      const cleaning = meaning.replaces && cleaningBy(value, meaning.removed, meaning.replaces, analysis);
      if (!meaning.from || (meaning.removed && !cleaning)) return undefined;
      if (cleaning) cleanings.unshift(cleaning);
      earlier = read = meaning.from;
    } else if (value.kind === "name" && (value.variable?.writes.length ?? 0) > 1) {
      const written = flow.writesBehind(value).map(valueOf);
      const isCleaned = written.some((each) => each && evaluator.meaningOf(each)?.kind === "source");
      if (isCleaned && written.length > 1) return undefined;
      earlier = isCleaned ? written[0] : undefined;
    }
    if (!earlier) return [read, cleanings];
    value = definitionOf(earlier);
  }
  return undefined;
}

function cleaningBy(
  call: CallExpression,
  sought: Expression | undefined,
  { by, reach }: Replacing,
  { file }: Analysis,
): Cleaning | undefined {
  const replacement = by ? wordOf(definitionOf(by)) : "";
  const given = sought && definitionOf(sought);
  const word = wordOf(given);
  if (!given || replacement === undefined || /[$\\]/.test(replacement)) return undefined;
  if (reach === "each character") {
    // Ranges and negations are left alone.
    if (word === undefined || /^\^|.-.|\\/.test(word)) return undefined;
    const changed = (character: string): string =>
      word.includes(character)
        ? (replacement[word.lastIndexOf(character)] ?? replacement.slice(-1))
        : character;
    return { call, firstOf: undefined, apply: (text) => Array.from(text, changed).join("") };
  }
  const [, source, flags = ""] = word
    ? ["", escapeForRegExp(word)]
    : (SIMPLE_PATTERN.exec(file.textOf(given)) ?? []);
  const takesAll = reach === "all" || flags.includes("g");
  const pattern = source === undefined ? undefined : compiled(source, takesAll ? "g" : "");
  return (
    pattern && {
      call,
      firstOf: takesAll ? undefined : pattern,
      apply: (text) => text.replace(pattern, replacement),
    }
  );
}

/** A class such as `[9-0]` is no valid pattern. */
function compiled(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
