// Checks that screening changes no finding in the files under some folders, nor in copies with faults put in.
// Usage: npx tsx test/corpus/compareShortcuts.ts FOLDER...
import { createAnalyser } from "../support/analyse";
import { withAndWithoutShortcuts } from "../support/everyToken";
import { sourcesUnder } from "./sources";

/** Real code has few findings, so this gives it many, among its own scopes and syntax. */
function withFaults(text: string, languageId: string) {
  return text
    .replace(
      /(?<=[\s(])\d+(?=[\s),;])/g,
      (digits) => ["0.1 * 3", "0.3", "19.99 * 100"][digits.charCodeAt(0) % 3]!,
    )
    .replace(/\.(length|size|count|x)\b/g, languageId === "ruby" ? ".to_f" : ".price");
}

async function main() {
  for (const folder of process.argv.slice(2)) {
    const count = { files: 0, findings: 0, "files that the lexer doubts": 0, "files that differ": 0 };
    for (const { path, languageId, text } of sourcesUnder(folder)) {
      count.files++;
      for (const source of new Set([text, withFaults(text, languageId)])) {
        const analyser = await createAnalyser(languageId);
        const analysis = analyser.analyse(source);
        const compared = source === text || !analysis.file.hasSyntaxError;
        const {
          quick = [],
          thorough = [],
          isDoubtful = false,
        } = compared ? withAndWithoutShortcuts(analysis) : {};
        analyser.dispose();
        count.findings += thorough.length;
        count["files that the lexer doubts"] += Number(isDoubtful && source === text);
        if (quick.join() === thorough.join()) continue;
        count["files that differ"]++;
        console.log(
          path,
          thorough.filter((finding) => !quick.includes(finding)),
        );
        process.exitCode = 1;
      }
    }
    console.log(folder, count);
  }
}

void main();
