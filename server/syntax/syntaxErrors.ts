import { type Span, spanOf } from "./expression";
import type { SourceFile } from "./sourceFile";

/** The innermost places at which the parser rejected code, in source order. A missing token has an empty span. */
export function syntaxErrorsIn(...files: (SourceFile | undefined)[]): Span[] {
  const errors: Span[] = [];
  const waiting = files.flatMap((file) => (file?.hasSyntaxError ? file.tree.root : []));
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const broken = node.children.filter((child) => child.hasError);
    if (broken.length === 0) errors.push(spanOf(node));
    for (const child of broken) waiting.push(child);
  }
  return errors.sort((a, b) => a.start - b.start);
}
