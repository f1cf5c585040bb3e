import type { Variant } from "../../syntax/parser";
import { TSX } from "./grammars";

/** The pragma, or what only an annotated file has: a typed import, an alias, a typed variable or a typed parameter. */
const SIGNS =
  /@(?:no)?flow\b|^(?:(?:import|export) type(?:of)? [\w{*]|type \w+ ?[=<]|[ \t]*(?:export )?(?:const|let|var) \w+: |(?:export )?(?:default )?(?:async )?function ?\w*\(\w+\??: )/m;
const HEAD_LENGTH = 8_000;

/** Marks that the TSX grammar lacks and that are no JavaScript: `{ +a: T, ... }`, `?() => T` and `%checks`. */
const MARKS = [
  /\.\.\.(?=\s*(?:\|?\}|\/[/*]))/,
  /(?<=(?:[{,;|<]|^|static)[ \t]{0,40})\+(?=[a-z_$][\w$]*\??:|\[[\w$: ]+\]:)/,
  /(?<=: |<)\?(?=\()/,
  /%checks\b/,
];
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))/;
const STRING_COMMENT_OR_MARK = new RegExp(
  `${STRING_OR_COMMENT.source}|(${MARKS.map(({ source }) => source).join("|")})`,
  "gim",
);
/** A declaration at the top of a file goes on for as long as its lines are indented or start with a closing bracket. */
const TYPE_DECLARATION = /^(?:export )?(?:declare|opaque|type|interface) \w.*(?:\r?\n(?:[ \t}|)>\]].*)?)*/gm;
/** A spread type, a function type, whose parameters need no names, and the declarations that TypeScript lacks. */
const BEYOND_TYPESCRIPT = /\.\.\.|=>|<[+-]|^(?:export )?(?:declare|opaque)/;

function blanked(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

/** The TSX grammar reads most of Flow's annotations. The commonest of the rest are blanked out. */
export const flow: Variant = {
  grammar: TSX,
  fits: (text) => SIGNS.test(text.slice(0, HEAD_LENGTH)),
  codeOf: (text) =>
    text
      .replace(STRING_COMMENT_OR_MARK, (found, mark) => (mark ? blanked(found) : found))
      .replace(TYPE_DECLARATION, (found) => (BEYOND_TYPESCRIPT.test(found) ? blanked(found) : found)),
};
