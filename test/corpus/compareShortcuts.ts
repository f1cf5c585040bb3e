// Checks that screening by text changes no finding in the files under some folders.
// Usage: npx tsx test/corpus/compareShortcuts.ts FOLDER...
import { createAnalyser } from "../support/analyse";
import { withAndWithoutShortcuts } from "../support/everyToken";
import { sourcesUnder } from "./sources";

async function main() {
  for (const folder of process.argv.slice(2)) {
    let [files, findings, differing] = [0, 0, 0];
    for (const { path, languageId, text } of sourcesUnder(folder)) {
      const analyser = await createAnalyser(languageId);
      const { quick, thorough } = withAndWithoutShortcuts(analyser.analyse(text));
      analyser.dispose();
      files++;
      findings += thorough.length;
      if (quick.join() === thorough.join()) continue;
      differing++;
      console.log(
        path,
        thorough.filter((finding) => !quick.includes(finding)),
      );
    }
    console.log(`${folder}: ${files} files, ${findings} findings, ${differing} files differ`);
    if (differing > 0) process.exitCode = 1;
  }
}

void main();
