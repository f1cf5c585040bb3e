// Applies each offered edit in a TypeScript project, one at a time, and prints those that add a compiler error.
// Usage: npx tsx test/corpus/compileFixes.ts FOLDER
// FOLDER has a tsconfig.json, and its packages are installed, with any that a fix would ask for.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { offersIn } from "../fixes/offers";

async function main(folder: string) {
  const { config } = ts.readConfigFile(join(folder, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const versions = new Map<string, number>();
  const drafts = new Map<string, string>();
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCurrentDirectory: () => folder,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => fileNames,
    getScriptVersion: (path) => String(versions.get(path) ?? 0),
    getScriptSnapshot(path) {
      const text = drafts.get(path) ?? ts.sys.readFile(path);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
  });
  const write = (path: string, text: string) => {
    drafts.set(path, text);
    versions.set(path, (versions.get(path) ?? 0) + 1);
  };
  const errorsIn = (paths: string[]) =>
    paths
      .flatMap((path) => [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)])
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
  const declarationOf = (path: string) => service.getEmitOutput(path, true, true).outputFiles[0]?.text;

  const [error] = errorsIn(fileNames);
  if (error) throw new Error(`The project does not compile as it is: ${error}`);
  let [edits, harmful] = [0, 0];
  const places = new Set<string>();
  for (const path of fileNames.filter((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name))) {
    const text = readFileSync(path, "utf8");
    const offers = (await offersIn(path, text)).filter(({ refusal }) => refusal === undefined);
    const declaration = offers.length > 0 && declarationOf(path);
    for (const offer of offers) {
      write(path, offer.result);
      // Other files see only what it declares.
      const [added] = errorsIn(declarationOf(path) === declaration ? [path] : fileNames);
      const line = text.slice(0, offer.edits.at(-1)!.start).split("\n").length;
      places.add(`${path}:${line}`);
      edits++;
      if (added === undefined) continue;
      harmful++;
      console.log(`${path}:${line}: ${offer.title}\n  ${added}`);
    }
    if (offers.length > 0) write(path, text);
  }
  console.log(`Of ${edits} edits on ${places.size} lines, ${harmful} add a compiler error.`);
  process.exitCode = harmful > 0 ? 1 : 0;
}

main(resolve(process.argv[2] ?? ".")).catch((error: Error) => {
  console.error(error.message);
  process.exit(2);
});
