// Compares the literals found under some folders with those that Prism and TypeScript find.
// Usage: npx tsx test/corpus/compareLiterals.ts FOLDER...
import { createAnalyser } from "../support/analyse";
import { loadPrismLiterals, ourLiterals, typeScriptLiterals } from "./literalOracles";
import { sourcesUnder } from "./sources";

async function main() {
  const prismLiterals = await loadPrismLiterals();
  for (const folder of process.argv.slice(2)) {
    let [files, literals, differing] = [0, 0, 0];
    for (const { path, languageId, text } of sourcesUnder(folder)) {
      const expected = languageId === "ruby" ? prismLiterals(text) : typeScriptLiterals(path, text);
      if (!expected) continue;
      const analyser = await createAnalyser(languageId);
      const actual = ourLiterals(analyser.analyse(text));
      analyser.dispose();
      files++;
      literals += expected.length;
      if (actual.join() === expected.join()) continue;
      differing++;
      const at = expected.findIndex((literal, index) => literal !== actual[index]);
      console.log(
        `${path}: ${actual.length} against ${expected.length}; first ${actual.at(at)} against ${expected.at(at)}`,
      );
    }
    console.log(`${folder}: ${files} files, ${literals} literals, ${differing} files differ`);
    if (differing > 0) process.exitCode = 1;
  }
}

void main();
