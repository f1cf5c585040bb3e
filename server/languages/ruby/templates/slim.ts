// Finds the Ruby in a Slim template, with Slim's default shortcuts and delimiters.
import type { Embedding } from "../../../syntax/embedding";
import type { Span } from "../../../syntax/expression";
import { withPlainLineEnds } from "../../../syntax/lineEnds";
import { isShownAttribute } from "./attributes";
import { type Notation, type Output, TemplateBuilder } from "./builder";
import { closerOf, Scanner } from "./scanner";

const SLIM: Notation = { commentMark: "/", interpolation: /\\#\{|#\{/g, impliesDo: true };
const CONTINUATION = /[,\\]$/;
const FILTER = /(ruby|javascript|css|s[ac]ss|less|coffee|markdown|textile|rdoc|erb)(?:[ \t([{].*)?:/y;
const TAG = /[\p{L}\p{N}_]+(?:[:-]+[\p{L}\p{N}_]+)*|(?=[.#](?!\{)|\*\S)/uy;
const SHORTCUTS = /(?:[.#]+(?:[\p{L}\p{N}_-]|\/\d|:[\w-])*)*[<>']*/uy;
const ATTRIBUTE = /[ \t]*([^\s"'<>/=()[\]{}]+)[ \t]*==?[ \t]*/y;
const BOOLEAN_ATTRIBUTE = /[ \t]*[^\s"'<>/=()[\]{}]+/y;
const OUTPUT = /[ \t]*==?['<>]*/y;

export const slim: Embedding = {
  grammars: [],
  extract(document) {
    const text = withPlainLineEnds(document);
    const [scanner, builder] = [new Scanner(text), new TemplateBuilder(text, SLIM)];
    for (let line = scanner.nextLine(); line; line = scanner.nextLine()) readLine(line, scanner, builder);
    return builder.finish();
  },
};

function readLine(indentation: Span, scanner: Scanner, builder: TemplateBuilder): void {
  const depth = scanner.depthOf(indentation);
  if (scanner.sees(/\/(?!!|\[.*\][ \t\r]*$)/my)) return builder.comment(scanner.restOfBlock(depth));
  if (scanner.take(/-/y)) {
    const code = scanner.restOfLine(CONTINUATION);
    builder.line(indentation.start, depth, scanner.text.slice(code.start, code.end));
    return builder.statement(code, "none");
  }
  builder.line(indentation.start, depth);
  if (scanner.take(/\/!/y)) builder.interpolated(scanner.restOfBlock(depth), "hidden");
  else if (scanner.take(/[|'>]/y)) builder.interpolated(scanner.restOfBlock(depth));
  else readElement(depth, scanner, builder);
}

/** A line may hold several tags, as in `li: a href=path = name`. */
function readElement(depth: number, scanner: Scanner, builder: TemplateBuilder): void {
  let isTag = false;
  do {
    const filter = scanner.take(FILTER)?.[1];
    if (filter !== undefined) return builder.filter(filter, scanner.restOfBlock(depth));
    if (!scanner.take(TAG)) break;
    isTag = true;
    scanner.take(SHORTCUTS);
    readAttributes(scanner, builder);
  } while (scanner.take(/[ \t]*:[ \t]*/y));
  if (scanner.take(OUTPUT)) builder.statement(scanner.restOfLine(CONTINUATION), "shown");
  // Text after a tag goes on in the lines below it.
  else if (isTag && scanner.sees(/[ \t]*[^\s/]/y)) builder.interpolated(scanner.restOfBlock(depth));
  else builder.interpolated(scanner.restOfLine());
}

function readAttributes(scanner: Scanner, builder: TemplateBuilder): void {
  const closer = closerOf(scanner.take(/[ \t]*([([{])/y)?.[1]);
  const readCode = (output: Output): void => {
    builder.expression(takeCode(scanner, closer), output, { brackets: ["(", ")"] });
  };
  for (;;) {
    if (closer) scanner.take(/\s*/y);
    if (scanner.take(/[ \t]*\*(?=\S)/y)) {
      readCode("shown");
      continue;
    }
    const name = scanner.take(ATTRIBUTE)?.[1];
    const output = isShownAttribute(name ?? "") ? "shown" : "hidden";
    if (name === undefined) {
      if (!closer || !scanner.take(BOOLEAN_ATTRIBUTE)) break;
    } else if (scanner.sees(/["']/y)) builder.interpolated(takeQuoted(scanner), output);
    else readCode(output);
  }
  if (scanner.next === closer) scanner.position++;
}

/** An attribute's code ends at the first space outside brackets. */
function takeCode(scanner: Scanner, closer: string | undefined): Span {
  const start = scanner.position;
  while (/\S/.test(scanner.next) && scanner.next !== closer) {
    if (closerOf(scanner.next)) scanner.takeBrackets(false);
    else if (!scanner.take(/[,\\]\r?\n\s*/y)) scanner.position++;
  }
  return { start, end: scanner.position };
}

/** It may run over several lines, and a quote between braces does not end it. */
function takeQuoted(scanner: Scanner): Span {
  const { position: start, next: quote } = scanner;
  scanner.position++;
  while (scanner.next !== "" && scanner.next !== quote) {
    if (scanner.next === "{") scanner.takeBrackets(false);
    else scanner.position++;
  }
  scanner.take(/["']/y);
  return { start, end: scanner.position };
}
