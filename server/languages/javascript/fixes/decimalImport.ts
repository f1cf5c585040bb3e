import { EmbeddedFile } from "../../../syntax/embeddedFile";
import type { SourceFile } from "../../../syntax/sourceFile";
import type { FixContext } from "../../../analysis/fixes/context";
import { addImport, takesImports } from "../../../analysis/fixes/addImport";
import type { Edit } from "../../../analysis/fixes/fix";
import { DECIMAL_JS, type DecimalPackage, isCommonJs, isTypeScript } from "./packages";

/** The name under which the file has imported a package's class by `offset`. */
export function importedClass(library: DecimalPackage, offset: number, file: SourceFile): string | undefined {
  for (const { module, names } of file.importsAt(offset)) {
    const named = names.find((local) => local === library.className);
    // Prisma, and wrappers of a project's own, hand decimal.js on.
    if (module === library.module) return named ?? names[0];
    if (named && library === DECIMAL_JS && /decimal|prisma/i.test(module) && !module.startsWith("decimal.js"))
      return named;
  }
  return undefined;
}

/** The name that a package's class has at `offset`, and the import that gives it one where it has none. */
export function classInScope(
  library: DecimalPackage,
  offset: number,
  context: FixContext,
): { name: string; imports: Edit[] } {
  const { file } = context;
  const { className, module, types } = library;
  const imported = importedClass(library, offset, file);
  // A classic script can only have it as the global that another script tag defines.
  if (imported || !takesImports(offset, file)) return { name: imported ?? className, imports: [] };
  const name = declares(className, file) ? `${className}Js` : className;
  const path = `${file.quote()}${module}${file.quote()}`;
  const [first] = context.kind.embedding ? file.importsAt(offset) : file.preamble().imports;
  const semicolon = (first ? file.textOf(first).endsWith(";") : usesSemicolons(codeAround(offset, file)))
    ? ";"
    : "";
  const keyword = first && file.textOf(first).startsWith("var") ? "var" : "const";
  // Under `nodenext`, a package's own types give its class only by name.
  const clause =
    !isTypeScript(context) || types ? name : `{ ${name === className ? name : `${className} as ${name}`} }`;
  const line = isCommonJs(context)
    ? `${keyword} ${name} = require(${path})`
    : `import ${clause} from ${path}`;
  return { name, imports: [addImport(line + semicolon, offset, file)] };
}

function declares(name: string, file: SourceFile): boolean {
  const declaration = String.raw`\b(class|function|const|let|var|enum|type|interface|namespace|as)\s+${name}\b`;
  const imported = String.raw`\bimport\b[^;"']{0,500}\b${name}\b|\b${name}\s*(,[\w\s,]{0,200})?\}\s*=`;
  return file.mentions(new RegExp(`${declaration}|${imported}`));
}

function codeAround(offset: number, file: SourceFile): string {
  const block = file instanceof EmbeddedFile ? file.blockAt(offset) : undefined;
  return block ? file.textOf(block) : file.text;
}

/** Without one, the next line could be read as going on from the import. */
function usesSemicolons(text: string): boolean {
  return /;\s*$/m.test(text) || /^\s*[([`+\-/]/m.test(text.replace(/^\s*\/[/*].*/gm, ""));
}
