import type { Expression, Span, Variable } from "./expression";
import type { Lowering } from "./lowering";
import type { TreeNode } from "./treeNode";

/** One stretch of code inside markup. */
export interface CodeBlock extends Span {
  /** It is a module, so an `import` may stand at its top. */
  takesImports: boolean;
  /** It is an expression in a component's template, which cannot count on a global or on an import. */
  isInTemplate?: boolean;
  /** Its value goes into the markup as text, as that of `<%= %>` does. */
  isPrinted?: boolean;
}

export interface Extracted {
  /** The document with its markup blanked out. Every piece of code keeps its offset. */
  code: string;
  blocks: CodeBlock[];
  grammar?: string;
  /** Set where the markup may assign to variables of the code. */
  mayChange?: (variable: Variable) => boolean;
  /** Set where the markup gives the code a structure that its parse does not show. */
  lower?: ((root: TreeNode, lowering: Lowering) => Expression) | undefined;
}

/** How code sits inside one kind of markup. */
export interface Embedding {
  /** Those that `extract` may choose instead of the document kind's own. */
  grammars: string[];
  extract(text: string): Extracted;
}

/** Short lines, since patterns that look back for indentation are slow on a long run of spaces. */
const BLANK = "\n".padStart(32);

/** Blanks to a length, but for these pieces, which must be in order and must not overlap. */
export function blankedBut(pieces: { start: number; text: string }[], length: number): string {
  let code = "";
  for (const { start, text } of pieces) code += "".padEnd(start - code.length, BLANK) + text;
  return code.padEnd(length, BLANK);
}

/** For a document with no code. Its comments stay, so that they can silence a rule. */
export function commentsAlone(comment: RegExp, mark: string): Embedding {
  return {
    grammars: [],
    extract(text) {
      const pieces = Array.from(text.matchAll(comment), ({ 0: found, index }) => ({
        start: index,
        text: mark + found.slice(mark.length),
      }));
      return { code: blankedBut(pieces, text.length), blocks: [] };
    },
  };
}
