import { ANY_NUMBER } from "../../syntax/sourceFile";
import { escapeForRegExp } from "../../syntax/tree";
import { type Candidates, type Cue, type CueWords, LONG_NUMBER } from "../languages/cues";

/** Every place where the text spells a cue, for a file whose tokens cannot be trusted. */
export function everyCue(code: string, cues: CueWords[]): Candidates {
  return {
    offsetsOf: (cue) =>
      patternsOf(cue, cues, code).flatMap((pattern) =>
        Array.from(code.matchAll(pattern), ({ index }) => index),
      ),
  };
}

function patternsOf(wanted: Cue, cues: CueWords[], code: string): RegExp[] {
  if (wanted === "number") return [ANY_NUMBER];
  if (wanted === "long-number") return [new RegExp(LONG_NUMBER, "gi")];
  const spelling = (word: string): string =>
    /^\w/.test(word) ? `\\b${escapeForRegExp(word)}(?!\\w)` : escapeForRegExp(word);
  return cues
    .filter(({ cue, onlyIf }) => cue === wanted && (onlyIf?.test(code) ?? true))
    .map(({ words }) => new RegExp(words?.split(" ").map(spelling).join("|") ?? "[\\w$]+", "g"));
}
