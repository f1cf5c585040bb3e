// Splits a schema that has no grammar among the parser's into tokens, with what stands in brackets nested.
import type { Span } from "../syntax/expression";
import { SchemaError } from "./tables";

export interface Token extends Span {
  /** A `group` is a pair of brackets. Its text is the opening one. */
  kind: "word" | "quoted" | "string" | "mark" | "group";
  text: string;
  /** No token stands before it on its line. */
  startsLine: boolean;
  inside: Token[];
}

/** How one language spells what may hold any character. */
export interface Lexicon {
  comment: RegExp;
  string: RegExp;
  /** A name in quotes. */
  quoted?: RegExp;
}

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));
const NOTHING: Token[] = [];

/** Throws `SchemaError` where brackets do not pair up. */
export function tokensOf(text: string, { comment, string, quoted = /(?!)/ }: Lexicon): Token[] {
  const pattern = new RegExp(
    String.raw`(?<string>${string.source})|(?<comment>${comment.source})|(?<quoted>${quoted.source})|(?<word>[\w$\u00c0-\ufefe]+)|[^ \t\ufeff]`,
    "g",
  );
  const top: Token[] = [];
  const open: Token[] = [];
  let startsLine = true;
  for (const { 0: found, index: start, groups = {} } of text.matchAll(pattern)) {
    if (groups["comment"] !== undefined || /^\s/.test(found)) {
      startsLine ||= /[\r\n]/.test(found);
      continue;
    }
    const end = start + found.length;
    if (/^[)\]}]$/.test(found)) {
      const group = open.pop();
      if (!group || CLOSERS.get(group.text) !== found)
        throw new SchemaError(`A "${found}" closes nothing.`, start);
      group.end = end;
    } else {
      const kind = CLOSERS.has(found) ? "group" : (KINDS.find((each) => groups[each]) ?? "mark");
      const inside = kind === "group" ? [] : NOTHING;
      const token: Token = {
        kind,
        text: kind === "quoted" ? found.slice(1, -1) : found,
        start,
        end,
        startsLine,
        inside,
      };
      (open.at(-1)?.inside ?? top).push(token);
      if (kind === "group") open.push(token);
    }
    startsLine = false;
  }
  const [unclosed] = open;
  if (unclosed) throw new SchemaError(`A "${unclosed.text}" is never closed.`, unclosed.start);
  return top;
}

const KINDS = ["word", "string", "quoted"] as const;

/** The runs of tokens between those marks. */
export function split(tokens: Token[], mark: string): Token[][] {
  const runs: Token[][] = [[]];
  for (const token of tokens)
    if (token.kind === "mark" && token.text === mark) runs.push([]);
    else runs.at(-1)?.push(token);
  return runs.filter(({ length }) => length > 0);
}

export function spanOfAll(tokens: Token[]): Span {
  return { start: tokens[0]?.start ?? 0, end: tokens.at(-1)?.end ?? 0 };
}

/** The numbers in `(10, 2)`. */
export function numbersIn(group: Token | undefined): number[] {
  return group?.kind === "group" && group.text === "("
    ? group.inside.flatMap(({ text }) => (/^\d+$/.test(text) ? Number(text) : []))
    : [];
}
