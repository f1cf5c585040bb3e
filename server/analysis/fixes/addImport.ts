import { EmbeddedFile } from "../../syntax/embeddedFile";
import { contains, type Span } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";
import { type Edit, insert } from "./fix";

/** TypeScript heeds these only above all code. */
const SCRIPT_PRAGMAS = /^(\s*\/\/(\/|\s*@ts-(no)?check).*)*/;

/** Whether the code at `offset` has a place for an import. ERB and a page's classic scripts have none. */
export function takesImports(offset: number, file: SourceFile): boolean {
  return !(file instanceof EmbeddedFile) || (file.blockAt(offset)?.takesImports ?? false);
}

/**
 * Adds a line below the last of the leading imports, or else below the file's header.
 * Where there is no place for one, the edit changes nothing.
 */
export function addImport(line: string, before: number, file: SourceFile): Edit {
  if (!takesImports(before, file)) return insert(before, "");
  const block = file instanceof EmbeddedFile ? file.blockAt(before) : undefined;
  if (block) return addToBlock(line, before, block, file);
  const { headerEnd, imports } = file.preamble();
  const newline = file.lineEnd();
  const last = imports.findLast(({ end }) => end <= before);
  if (!last && headerEnd === 0) return insert(0, line + newline + (/^[\r\n]/.test(file.text) ? "" : newline));
  const anchor = last?.end ?? headerEnd;
  // The Ruby grammar counts the CR of a line end as part of a comment.
  const end = file.text[anchor - 1] === "\r" ? anchor - 1 : anchor;
  return lineAfter({ start: end, end: file.text.length }, line, last ? "" : newline, file);
}

function addToBlock(line: string, before: number, block: Span, file: SourceFile): Edit {
  const code = file.textOf(block);
  const last = file
    .importsAt(before)
    .findLast((found) => found.style === "import" && contains({ start: block.start, end: before }, found));
  const start = last?.end ?? block.start + (SCRIPT_PRAGMAS.exec(code)?.[0].length ?? 0);
  const indent = /[\r\n]([ \t]*)\S/.exec(code)?.[1] ?? "";
  return lineAfter({ start, end: block.end }, indent + line, "", file);
}

/** Puts a line after the one on which `rest` starts, or at once where more code follows on that line. */
function lineAfter(rest: Span, line: string, gap: string, file: SourceFile): Edit {
  const newline = file.lineEnd();
  const tail = /^[^\r\n]*/.exec(file.textOf(rest))?.[0] ?? "";
  if (!/^[\s;]*(#.*|\/\/.*)?$/.test(tail)) return insert(rest.start, newline + line + newline);
  return insert(rest.start + tail.length, newline + gap + line);
}
