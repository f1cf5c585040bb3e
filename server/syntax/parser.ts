import { Edit, type ParseOptions, type Parser, type Point, type Tree as ParserTree } from "web-tree-sitter";
import { LIMITS, TOO_LARGE } from "../../shared/limits";
import { changeBetween } from "./change";
import { Cursor } from "./cursor";
import type { Dialect } from "./dialect";
import { EmbeddedFile } from "./embeddedFile";
import type { Embedding } from "./embedding";
import { type Grammar, loadGrammar, type WasmLoader } from "./grammars";
import { withPlainLineEnds } from "./lineEnds";
import { SourceFile } from "./sourceFile";
import { documentOffsets, fillsOneOf, type Template, withInsertions } from "./template";
import { Tree } from "./tree";
import { TreeNode } from "./treeNode";

export { startParser } from "./grammars";
export type { WasmLoader };

/** How one kind of document is parsed. */
export interface Syntax {
  /** The path of a tree-sitter grammar's `.wasm` file among the packages. */
  grammar: string;
  dialect: Dialect;
  /** Set where the code sits inside markup. */
  embedding?: Embedding | undefined;
  variant?: Variant | undefined;
  /** For code that did not parse: the same, with stand-ins for what is valid but may have misled the grammar. */
  repair?(code: string, isRejected: (offset: number) => boolean): string;
}

/** A rare form of a language, whose grammar is loaded only for a text that needs it. */
export interface Variant {
  grammar: string;
  fits(text: string): boolean;
  /** The text with blanks for what that grammar lacks. */
  codeOf(text: string): string;
}

/** Characters that take some 15 ms. */
const CHEAP_TO_PARSE = 50_000;
const PIECE_LENGTH = 200;

/** A file is past one of `LIMITS`. The message is for the user. */
export class LimitError extends Error {}

/** Parses one document again and again, reusing what an edit leaves alone. */
export class DocumentParser {
  #last: { tree: ParserTree; cursor: Cursor; code: string; grammar: Grammar } | undefined;

  private constructor(
    private readonly usual: Grammar,
    private readonly others: Map<string | undefined, Grammar>,
    private readonly syntax: Syntax,
    private readonly loadWasm: WasmLoader,
  ) {}

  static async create(syntax: Syntax, loadWasm: WasmLoader): Promise<DocumentParser> {
    const usual = await loadGrammar(syntax.grammar, loadWasm);
    // Any edit may change a script's language, and parsing cannot wait for a grammar.
    const others = new Map<string, Grammar>();
    for (const other of syntax.embedding?.grammars ?? [])
      others.set(other, await loadGrammar(other, loadWasm));
    return new DocumentParser(usual, others, syntax, loadWasm);
  }

  /** For another document of the same kind. */
  another(): DocumentParser {
    return new DocumentParser(this.usual, this.others, this.syntax, this.loadWasm);
  }

  /** A promise where the text is of the variant, and its grammar must load before `parse` can use it. */
  prepare(text: string): Promise<unknown> | undefined {
    const { variant } = this.syntax;
    if (!variant || this.others.has(variant.grammar) || !variant.fits(text)) return undefined;
    return loadGrammar(variant.grammar, this.loadWasm).then((loaded) =>
      this.others.set(variant.grammar, loaded),
    );
  }

  /** The result is good until the next `parse` or `dispose`. `path` marks a file that is read for the sake of another. */
  parse(text: string, path?: string): SourceFile {
    if (text.length > LIMITS.fileBytes) {
      throw new LimitError(TOO_LARGE);
    }
    const { dialect, embedding, variant } = this.syntax;
    const extracted: Template | undefined = embedding?.extract(text);
    const { insertions, shown } = extracted ?? {};
    const isVariant = variant && this.others.has(variant.grammar) && variant.fits(text);
    const written = withPlainLineEnds(isVariant ? variant.codeOf(text) : (extracted?.code ?? text));
    let code = insertions ? withInsertions(written, insertions) : written;
    const grammar = this.others.get(isVariant ? variant.grammar : extracted?.grammar) ?? this.usual;
    const { parser, module, typeNames, fieldNames } = grammar;
    if (this.#last?.grammar !== grammar) this.dispose();
    this.#last?.tree.edit(editBetween(this.#last.code, code));
    const allowed = LIMITS.parseMilliseconds * Math.ceil((code.length + 1) / 2 ** 20);
    const deadline = Date.now() + allowed;
    const options = { progressCallback: () => Date.now() > deadline };
    let tree = parser.parse(this.#last ? inShortPieces(code) : code, this.#last?.tree, options);
    // Recovery from a syntax error can depend on the edits that led to it, so where it is cheap, start afresh.
    if (this.#last && code.length <= CHEAP_TO_PARSE && tree?.rootNode.hasError) {
      tree.delete();
      tree = parser.parse(code, undefined, options);
    }
    if (tree?.rootNode.hasError) [tree, code] = this.#repaired(tree, code, parser, options) ?? [tree, code];
    this.dispose();
    if (!tree) {
      parser.reset();
      throw new LimitError(`Parsing took longer than the limit of ${allowed / 1000} s.`);
    }
    const cursor = new Cursor(tree, module);
    this.#last = { tree, cursor, code, grammar };
    const context = {
      code: written,
      home: path === undefined ? undefined : { path, text },
      cursor,
      hasError: tree.rootNode.hasError,
      offsetOf: insertions && documentOffsets(insertions),
      isShown: shown && fillsOneOf(shown, written),
      typeNames,
      fieldNames,
    };
    const root = cursor.root(() => new TreeNode(undefined, context));
    const mirror = new Tree(root, written, dialect.inside);
    return extracted
      ? new EmbeddedFile(mirror, dialect, text, extracted)
      : new SourceFile(mirror, dialect, text);
  }

  /** The parse that replaces one with errors, and its code. Where an error is left, a blank may have hit an operator. */
  #repaired(
    broken: ParserTree,
    code: string,
    parser: Parser,
    options: ParseOptions,
  ): [ParserTree, string] | undefined {
    const repaired = this.syntax.repair?.(code, (offset) => isInError(broken, offset)) ?? code;
    if (repaired === code) return undefined;
    const tree = parser.parse(repaired, undefined, options);
    if (!tree) parser.reset();
    const isWhole = tree?.rootNode.hasError === false;
    (isWhole ? broken : tree)?.delete();
    return isWhole ? [tree, repaired] : undefined;
  }

  dispose(): void {
    this.#last?.cursor.delete();
    this.#last?.tree.delete();
    this.#last = undefined;
  }
}

function isInError({ rootNode }: ParserTree, offset: number): boolean {
  let node = rootNode.descendantForIndex(offset, offset + 1);
  while (node && !node.isError) node = node.parent;
  return node !== null;
}

/** After an edit the parser reads a little in many places, and each piece that it is given is copied. */
function inShortPieces(code: string): (start: number) => string {
  return (start) => code.slice(start, start + PIECE_LENGTH).replace(/(?<!^)[\ud800-\udbff]$/, "");
}

function editBetween(before: string, after: string): Edit {
  const { start, oldEnd, newEnd } = changeBetween(before, after);
  const startPosition = pointAt(before, start);
  const line = { row: startPosition.row, lineStart: start - startPosition.column };
  return new Edit({
    startIndex: start,
    oldEndIndex: oldEnd,
    newEndIndex: newEnd,
    startPosition,
    oldEndPosition: pointAt(before, oldEnd, line),
    newEndPosition: pointAt(after, newEnd, line),
  });
}

/** Counts on from an earlier line. */
function pointAt(code: string, offset: number, { row, lineStart } = { row: 0, lineStart: 0 }): Point {
  for (
    let end = code.indexOf("\n", lineStart);
    end >= 0 && end < offset;
    end = code.indexOf("\n", lineStart)
  ) {
    row++;
    lineStart = end + 1;
  }
  return { row, column: offset - lineStart };
}
