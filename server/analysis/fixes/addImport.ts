import type { SourceFile } from "../../syntax/sourceFile";
import { type Edit, insert } from "./fix";

/** Adds a line below the last of the leading imports, or else below the file's header. */
export function addImport(line: string, before: number, file: SourceFile): Edit {
  const { headerEnd, imports } = file.preamble();
  const newline = file.lineEnd();
  const last = imports.findLast(({ end }) => end <= before);
  if (!last && headerEnd === 0) return insert(0, line + newline + (/^[\r\n]/.test(file.text) ? "" : newline));
  const anchor = last?.end ?? headerEnd;
  // The Ruby grammar counts the CR of a line end as part of a comment.
  const end = file.text[anchor - 1] === "\r" ? anchor - 1 : anchor;
  const rest = /^[^\r\n]*/.exec(file.text.slice(end))?.[0] ?? "";
  if (!/^[\s;]*(#.*|\/\/.*)?$/.test(rest)) return insert(end, newline + line + newline);
  return insert(end + rest.length, (last ? newline : newline + newline) + line);
}
