// What is done to text before it is parsed, in a form that can be replayed on samples.
import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { LIMITS } from "../../../../shared/limits";
import {
  type CallExpression,
  definitionOf,
  type Expression,
  valueOf,
  wordOf,
} from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Replacing } from "../../library/meaning";

interface Cleaning {
  call: CallExpression;
  apply(text: string): string;
  /** What it looks for, where it takes only the first. */
  firstOf: RegExp | undefined;
}

/** Characters, classes and alternatives, which mean the same in both languages and take no time to match. */
const SIMPLE_PATTERN =
  /^\/((?:(?:\\[^\w]|\\[dDs]|\[\^?(?:\\[^\w]|\\[dDs]|[^\\[\]])+\]|[^\\[\](){}*+?/^$#])\+?){1,8})\/([giu]*)$/;

export function cleanedBy(cleanings: Cleaning[], sample: string): string {
  return cleanings.reduce((text, { apply }) => apply(text), sample);
}

/** The text before any cleaning, and each step since. `undefined` where one of them cannot be replayed. */
export function cleaningsBefore(text: Expression, analysis: Analysis): [Expression, Cleaning[]] | undefined {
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
