import { append } from "../../../shared/append";
import { memoized } from "../../../shared/once";
import { lex } from "../../syntax/lexing";
import { Kind, type Tokens } from "../../syntax/lexing/tokens";
import { Words } from "../../syntax/lexing/words";
import { ANY_NUMBER } from "../../syntax/sourceFile";
import type { DocumentKind } from "../documentKinds";
import { type Candidates, type Cue, type CueWords, LONG_NUMBER } from "../languages/cues";
import { Operands } from "./operands";
import { SIGNS } from "./signs";

/** As in `1e400`. */
const SHORTEST_LONG_NUMBER = 5;

const indexOf = memoized((cues: CueWords[]) => {
  const byWord = new Map<string, CueWords[]>();
  for (const entry of cues) {
    for (const word of entry.words?.split(" ") ?? []) append(byWord, word, entry);
  }
  return new Words(byWord);
});

/** Finds, without a parse, the few tokens of a file on which a rule could report. */
export class Screen implements Candidates {
  /** The tokens may be wrong, so what it passes is a guess. */
  readonly isDoubtful: boolean;
  readonly #offsets = new Map<Cue, number[]>();

  constructor(
    private readonly code: string,
    { grammar, language }: DocumentKind,
  ) {
    const tokens = lex(code, grammar);
    this.isDoubtful = tokens.isDoubtful;
    const operands = new Operands(tokens, language.lexicon);
    const isMentioned = memoized(({ onlyIf }: CueWords) => onlyIf?.test(code) ?? true);
    const byWord = indexOf(language.cues);
    const forAnyFunction = language.cues.filter((entry) => !entry.words && isMentioned(entry));
    for (let token = 0; token < tokens.length; token++) {
      const kind = tokens.kind(token);
      if (kind === Kind.Number && isLongNumber(token, tokens))
        append(this.#offsets, "long-number", tokens.start(token));
      if (!mayBeCue(token, kind, tokens)) continue;
      const entries = tokens.lookUp(token, byWord);
      if (!entries && forAnyFunction.length === 0) continue;
      for (const entry of kind === Kind.Name ? [...(entries ?? []), ...forAnyFunction] : (entries ?? [])) {
        if (fits(entry, kind) && isMentioned(entry) && SIGNS[entry.cue](token, operands, tokens))
          append(this.#offsets, entry.cue, tokens.start(token));
      }
    }
  }

  offsetsOf(cue: Cue): number[] {
    if (cue === "number") return Array.from(this.code.matchAll(ANY_NUMBER), ({ index }) => index);
    return this.#offsets.get(cue) ?? [];
  }
}

function mayBeCue(token: number, kind: Kind, tokens: Tokens): boolean {
  switch (kind) {
    case Kind.Operator:
    case Kind.Prefix:
    case Kind.Member:
      return true;
    case Kind.Name:
      return tokens.mayBeCalled(token);
    case Kind.Break:
    case Kind.Block:
      return tokens.end(token) - tokens.start(token) > 1;
    default:
      return false;
  }
}

function fits({ cue, isPrefix = false }: CueWords, kind: Kind): boolean {
  const isKeyword = kind === Kind.Break || kind === Kind.Block;
  return isPrefix === (kind === Kind.Prefix) && isKeyword === (cue === "loop" || cue === "branch");
}

/** A float in the very digits that its double prints has lost none. */
function isLongNumber(token: number, tokens: Tokens): boolean {
  if (tokens.end(token) - tokens.start(token) < SHORTEST_LONG_NUMBER) return false;
  const text = tokens.text(token);
  if (!LONG_NUMBER.test(text)) return false;
  const stored = Number(text);
  const shortest = [String(stored), stored.toExponential(), stored.toExponential().replace("+", "")];
  return !shortest.includes(text.toLowerCase()) || !text.includes(".");
}
