import { printable, unicodeEscape } from "../presentation/plainText";

/** CI runners obey `##[…]` and `##vso[…]` anywhere in a line of a log, and `::` at its start. */
const COMMAND_OPENER = /\[(?<=##(?:vso)?\[)|:(?=:)(?<=^\s*:)/gi;

/** One line that can drive neither a terminal nor a CI runner. */
export function inert(line: string): string {
  // To compile the patterns takes a millisecond, and most runs print only plain lines.
  if (!/[^ -~]|##|::/.test(line)) return line;
  return printable(line).replace(COMMAND_OPENER, unicodeEscape);
}

/** JSON on one line. The escapes that `inert` writes are JSON's own, so the data is unchanged. */
export function inertJson(data: unknown): string {
  return inert(JSON.stringify(data));
}
