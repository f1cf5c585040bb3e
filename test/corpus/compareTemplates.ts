// Compares the code found in the Haml and Slim templates under some folders with what their own parsers find.
// Usage: npx tsx test/corpus/compareTemplates.ts FOLDER...   It needs a `ruby` with the haml and slim gems.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Template, withInsertions } from "../../server/syntax/template";
import { createAnalyser } from "../support/analyse";

/** Either is missing where that side's code does not parse. */
type Terms = { expected?: string[] | null; actual?: string[] | null };

async function main() {
  const analysers = { haml: await createAnalyser("haml"), slim: await createAnalyser("slim") };
  for (const folder of process.argv.slice(2)) {
    const templates = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.(haml|slim)$/.test(name))
      .map((name) => {
        const path = join(folder, name);
        const text = readFileSync(path, "utf8");
        const analyser = analysers[name.endsWith("haml") ? "haml" : "slim"];
        const { code, insertions = [] }: Template = analyser.kind.embedding!.extract(text);
        const { file } = analyser.analyse(text);
        const numbers = file.numbers().map((number) => number.text.replace(/^[-+]/, ""));
        return { path, program: withInsertions(code, insertions), numbers, isBroken: file.hasSyntaxError };
      });
    const results: Terms[] = JSON.parse(
      execFileSync("ruby", [join(__dirname, "templateCode.rb")], {
        input: JSON.stringify(templates.map(({ path, program }) => [path, program])),
        encoding: "utf8",
        maxBuffer: 1 << 29,
      }),
    );
    const counts = {
      files: 0,
      literals: 0,
      "names and operators": 0,
      differ: 0,
      "rejected by the framework": 0,
    };
    for (const [index, { path, numbers, isBroken }] of templates.entries()) {
      const { expected, actual } = results[index]!;
      if (!expected) {
        console.log(`${path}: rejected by the framework`);
        counts["rejected by the framework"]++;
        continue;
      }
      const literals = expected.flatMap((term) => /@(?:int|float|rational) [-+]?(.*)/.exec(term)?.[1] ?? []);
      counts.files++;
      counts.literals += literals.length;
      counts["names and operators"] += expected.length - literals.length;
      const problem = isBroken
        ? "the grammar rejects it"
        : (difference(expected, actual ?? []) ?? difference(literals.toSorted(), numbers.toSorted()));
      if (problem === undefined) continue;
      counts.differ++;
      console.log(`${path}: ${problem}`);
    }
    console.log(folder, counts);
    if (counts.differ > 0) process.exitCode = 1;
  }
}

function difference(expected: string[], actual: string[]) {
  const at = [...expected, undefined].findIndex((term, index) => term !== actual[index]);
  return at < 0
    ? undefined
    : `${actual.length} against ${expected.length}; first ${actual[at]} against ${expected[at]}`;
}

void main();
