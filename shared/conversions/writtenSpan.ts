import { attempt, BadInput } from "./conversion";
import { readWrittenText } from "./writtenText";

const DIGITS = String.raw`(?:(?<![\p{L}\d.,)\]])[.,])?\d(?:[.,'’_]?\d)*`;
const EXPONENT = String.raw`(?:e[+-]?\d+)?`;
/** The first takes spaces between groups too, as in `1 273,08`, but they may as well part two numbers. */
const RUNS = [String.raw`${DIGITS}(?:\p{Zs}\d{3}(?!\d)(?:[.,]\d+)?)*${EXPONENT}`, DIGITS + EXPONENT].map(
  (source) => new RegExp(source, "giu"),
);
/** After an operand, as in `a-1,5` or `10-12`, a dash is no sign. */
const SIGN_BEFORE = /(?<![\p{L}\d_)\]])[-−–](?:\p{Lu}{0,2}\p{Sc}\p{Zs}?)?$/u;
const SIGN_AFTER = /^[-−–](?=$|["'`;\t])/;

/** The start and end of the whole written number, with its sign, that a cursor in this line touches. */
export function writtenNumberAt(
  line: string,
  cursor: number,
  inSource: boolean,
): [number, number] | undefined {
  const spans = RUNS.flatMap((run) =>
    [...line.matchAll(run)]
      .map(({ index, 0: digits }) => withSign(line, index, index + digits.length, inSource))
      .filter(([start, end]) => start <= cursor && cursor <= end)
      .slice(0, 1),
  );
  // One that cannot be read is still taken whole, so that the command says what is wrong with it.
  return (
    spans.find((span) => !(attempt(() => readWrittenText(line.slice(...span))) instanceof BadInput)) ??
    spans.at(-1)
  );
}

function withSign(line: string, start: number, end: number, inSource: boolean): [number, number] {
  const [before, after] = [line.slice(0, start), line.slice(end)];
  // Brackets mean a loss only where they fill a string or a cell. Elsewhere they are code or prose.
  const [, edge, opening] = /(^|["'`;\t]) *(\(\p{Sc}?)$/u.exec(before) ?? [];
  const isQuoted = edge !== undefined && /["'`]/.test(edge);
  if (opening && (isQuoted || !inSource) && /^\) *($|["'`;\t])/.test(after))
    return [start - opening.length, end + 1];
  const sign = SIGN_BEFORE.exec(before);
  if (sign) return [sign.index, end];
  const endsInSign = SIGN_AFTER.test(after) && !(inSource && after.length === 1);
  return [start, endsInSign ? end + 1 : end];
}
