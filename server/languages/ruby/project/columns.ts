import { type Column, storedAs } from "../../../project/tables";
import type { Span } from "../../../syntax/expression";

/** Active Record reads a decimal as a BigDecimal, or as an Integer where it has a precision and no places. */
export function column(name: string, declared: string, span: Span, places?: number): Column {
  const stored = storedAs(declared);
  const gives = stored === "other" ? "unknown" : stored === "decimal" && places === 0 ? "integer" : stored;
  return { ...span, name, declared, stored, gives, places };
}

/** From the options of a column in a schema or a migration. */
export function placesIn(options: string): number | undefined {
  const scale = /\bscale(?::| =>) *(\d+)/.exec(options)?.[1];
  return scale === undefined ? (/\bprecision\b/.test(options) ? 0 : undefined) : Number(scale);
}

/** Each line that holds code, without its indentation and any comment. */
export function* linesOf(text: string): Generator<{ code: string; indent: number; span: Span }> {
  const visible = text.replace(/^=begin\b[^]*?(^=end\b|(?![^]))/gm, ({ length }) => " ".repeat(length));
  for (const { 0: line, index } of visible.matchAll(/[^\r\n]+/g)) {
    const indent = line.search(/\S/);
    const code = line
      .slice(indent)
      .replace(/(^|\s)#[^"']*$|^#.*/, "")
      .trimEnd();
    if (indent >= 0 && code !== "")
      yield { code, indent, span: { start: index + indent, end: index + indent + code.length } };
  }
}
