import type { Span } from "../../syntax/expression";
import { lex } from "../../syntax/lexing";
import { Kind } from "../../syntax/lexing/tokens";
import type { DocumentKind } from "../documentKinds";
import { Operands } from "./operands";
import { has, VARIABLE } from "./traits";

/** The operators and calls in a span that may be constant; `undefined` where the tokens cannot be trusted. */
export function possibleConstants(
  code: string,
  { grammar, language }: DocumentKind,
  span: Span,
): number[] | undefined {
  const tokens = lex(code, grammar);
  if (tokens.isDoubtful) return undefined;
  const { lexicon } = language;
  const operands = new Operands(tokens, lexicon);
  const offsets: number[] = [];
  for (let token = 0; token < tokens.length; token++) {
    const kind = tokens.kind(token);
    const start = tokens.start(token);
    const isCall =
      kind === Kind.Name ? tokens.lookUp(token, lexicon.globals) !== undefined : kind === Kind.Member;
    if (
      start < span.start ||
      start >= span.end ||
      !(isCall || kind === Kind.Operator || kind === Kind.Prefix)
    )
      continue;
    const mayStopEarly = kind === Kind.Operator && (tokens.lookUp(token, lexicon.precedences) ?? 0) < 0;
    if (!has(operands.before(token), VARIABLE) && (mayStopEarly || !has(operands.after(token), VARIABLE)))
      offsets.push(start);
  }
  return offsets;
}
