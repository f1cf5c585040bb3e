// Finds the Ruby in a Haml template.
import type { Embedding } from "../../../syntax/embedding";
import type { Span } from "../../../syntax/expression";
import { withPlainLineEnds } from "../../../syntax/lineEnds";
import { isShownAttribute } from "./attributes";
import { type Notation, TemplateBuilder } from "./builder";
import { Scanner } from "./scanner";

const HAML: Notation = { commentMark: "-#", interpolation: /\\.|#(?:\{|(?:@@?|\$)\w+)/g, impliesDo: false };
/** A line of code goes on after a comma, but not after the character literal `?,`. */
const CONTINUATION = /(?<!\W\?|\?\\),$/;
const ELEMENT = /(?:%[-:\w]+|[.#](?=[-:\w]))[-:\w.#@]*/y;
const FILTER = /:(\w+)(?=[ \t\r]*$)/my;

export const haml: Embedding = {
  grammars: [],
  extract(document) {
    const text = withPipedLinesJoined(withPlainLineEnds(document));
    const [scanner, builder] = [new Scanner(text), new TemplateBuilder(text, HAML)];
    for (let line = scanner.nextLine(); line; line = scanner.nextLine()) readLine(line, scanner, builder);
    return builder.finish();
  },
};

/** A run of lines that all end in ` |` is one line. Spaces take the place of the marks and of the breaks between them. */
function withPipedLinesJoined(text: string): string {
  if (!/ \|[ \t\r]*$/m.test(text)) return text;
  const scanner = new Scanner(text);
  let joined = "";
  let lastPipe: number | undefined;
  for (let line = scanner.nextLine(); line; line = scanner.nextLine()) {
    const isVerbatim = lastPipe === undefined && (scanner.sees(FILTER) || scanner.sees(/-#/y));
    const { start, end } = isVerbatim ? scanner.restOfBlock(scanner.depthOf(line)) : scanner.restOfLine();
    const ending = text.slice(Math.max(start, end - 200), end);
    const isPiped = !isVerbatim && ending.endsWith(" |") && !/\bdo\s*\|[^|]*\|$/.test(ending);
    if (isPiped) {
      if (lastPipe !== undefined) joined = joined.padEnd(start);
      joined += `${text.slice(joined.length, end - 1)} `;
    }
    lastPipe = isPiped ? end - 1 : undefined;
  }
  return joined + text.slice(joined.length);
}

function readLine(indentation: Span, scanner: Scanner, builder: TemplateBuilder): void {
  const depth = scanner.depthOf(indentation);
  if (scanner.take(/-(?=#)/y)) return builder.comment(scanner.restOfBlock(depth));
  if (scanner.take(/-/y)) {
    const code = scanner.restOfLine(CONTINUATION);
    builder.line(indentation.start, depth, scanner.text.slice(code.start, code.end));
    return builder.statement(code, "none");
  }
  builder.line(indentation.start, depth);
  const filter = scanner.take(FILTER)?.[1];
  if (filter !== undefined) return builder.filter(filter.toLowerCase(), scanner.restOfBlock(depth));
  if (scanner.take(/\//y)) return builder.interpolated(scanner.restOfLine(), "hidden");
  if (scanner.take(/\\/y)) return builder.interpolated(scanner.restOfLine());
  if (scanner.take(ELEMENT)) {
    readAttributes(scanner, builder);
    scanner.take(/[<>]{0,2}/y);
  }
  if (scanner.take(/[&!]?(?:=(?!=)|~)/y)) builder.statement(scanner.restOfLine(CONTINUATION), "shown");
  else builder.interpolated(scanner.restOfLine());
}

/** An element has at most one each of `{a: 1}`, `(a=b)` and `[object]`, in any order. */
function readAttributes(scanner: Scanner, builder: TemplateBuilder): void {
  for (const unseen = new Set("{(["); unseen.delete(scanner.next);) {
    const { position: start, next: opener, text } = scanner;
    if (opener === "(") readHtmlAttributes(scanner, builder);
    else {
      const isClosed = scanner.takeBrackets(true);
      const end = scanner.position;
      // The braces hold arguments, as in `{defaults, a: 1}`. An array takes those, and a hash does not.
      const code = `[${text.slice(start + 1, end - Number(isClosed))}${isClosed ? "]" : ""}`;
      builder.expression({ start, end }, opener === "{" ? "shown" : "none", { code });
    }
  }
}

function readHtmlAttributes(scanner: Scanner, builder: TemplateBuilder): void {
  scanner.take(/\(/y);
  for (let name; (name = scanner.take(/\s*([-:@.\w]+)/y)?.[1]) !== undefined;) {
    if (!scanner.take(/\s*=\s*/y)) continue;
    const output = isShownAttribute(name) ? "shown" : "hidden";
    const start = scanner.position;
    if (scanner.take(/(?:@@?|\$)?\w+/y))
      builder.expression({ start, end: scanner.position }, output, { brackets: ['"#{', '}"'] });
    else if (takeQuoted(scanner)) builder.interpolated({ start, end: scanner.position }, output);
  }
  scanner.take(/\s*\)/y);
}

function takeQuoted(scanner: Scanner): boolean {
  const quote = scanner.take(/["']/y)?.[0];
  if (!quote) return false;
  for (let mark; (mark = scanner.take(/[^"'#\\\n]*(\\.|#(?=\{)|.)/y)?.[1]) !== undefined && mark !== quote;)
    if (mark === "#" && scanner.next === "{") scanner.takeBrackets(false);
  return true;
}
