import { EmbeddedFile } from "../../../syntax/embeddedFile";
import type { SourceFile } from "../../../syntax/sourceFile";
import type { FixContext } from "../../../analysis/fixes/context";
import { addImport, takesImports } from "../../../analysis/fixes/addImport";
import type { Edit } from "../../../analysis/fixes/fix";
import { JAVASCRIPT } from "../grammars";

const DECIMAL_JS = /^decimal\.js(-light)?$/;
const ES_MODULE = /^\s*(import\s*[\w{*"']|export\s)/m;
const COMMON_JS = /\brequire\s*\(|\bmodule\.exports\b|\bexports\.\w|^\s*["']use strict["']/m;
const DECLARES_DECIMAL =
  /\b(class|function|const|let|var|enum|type|interface|namespace|as)\s+Decimal\b|\bimport\b[^;"']{0,500}\bDecimal\b|\bDecimal\s*(,[\w\s,]{0,200})?\}\s*=/;

/** The name that decimal.js has at `offset`, and the import that gives it one where it has none. */
export function decimalInScope(offset: number, context: FixContext): { name: string; imports: Edit[] } {
  const { file } = context;
  for (const { module, names } of file.importsAt(offset)) {
    const name = DECIMAL_JS.test(module)
      ? names[0]
      : /decimal|prisma/i.test(module)
        ? names.find((local) => local === "Decimal")
        : undefined;
    if (name) return { name, imports: [] };
  }
  // A classic script can only have it as the global that another script tag defines.
  if (!takesImports(offset, file)) return { name: "Decimal", imports: [] };
  const name = file.mentions(DECLARES_DECIMAL) ? "DecimalJs" : "Decimal";
  const path = `${file.quote()}decimal.js${file.quote()}`;
  const [first] = context.kind.embedding ? file.importsAt(offset) : file.preamble().imports;
  const semicolon = (first ? file.textOf(first).endsWith(";") : usesSemicolons(codeAround(offset, file)))
    ? ";"
    : "";
  const keyword = first && file.textOf(first).startsWith("var") ? "var" : "const";
  const line = isCommonJs(context) ? `${keyword} ${name} = require(${path})` : `import ${name} from ${path}`;
  return { name, imports: [addImport(line + semicolon, offset, file)] };
}

function isCommonJs({ file, name, kind }: FixContext): boolean {
  if (kind.embedding) return false;
  if (/\.cjs$/i.test(name)) return true;
  if (/\.m[jt]s$/i.test(name) || file.mentions(ES_MODULE)) return false;
  return file.mentions(kind.grammar === JAVASCRIPT ? COMMON_JS : /\brequire\s*\(/);
}

function codeAround(offset: number, file: SourceFile): string {
  const block = file instanceof EmbeddedFile ? file.blockAt(offset) : undefined;
  return block ? file.textOf(block) : file.text;
}

/** Without one, the next line could be read as going on from the import. */
function usesSemicolons(text: string): boolean {
  return /;\s*$/m.test(text) || /^\s*[([`+\-/]/m.test(text.replace(/^\s*\/[/*].*/gm, ""));
}
