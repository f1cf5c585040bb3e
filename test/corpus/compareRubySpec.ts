// Compares the examples of a clone of ruby/spec with real Rubies: npx tsx test/corpus/compareRubySpec.ts FOLDER
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { askRuby } from "../oracle/oracles";
import { answerOf } from "../oracle/pinned";
import { tally } from "../oracle/tally";
import { explainer } from "../support/explain";
import { findOnPath } from "../support/findOnPath";
import type { RubyVersion } from "../support/ruby";
import { loadSpecReader } from "./specExamples";

const OTHERS = [
  "kernel/Float_spec.rb",
  "string/to_f_spec.rb",
  "kernel/shared/sprintf.rb",
  "string/modulo_spec.rb",
];

async function main(core: string) {
  const floats = readdirSync(join(core, "float"), { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".rb"),
  );
  const [read, explain] = await Promise.all([loadSpecReader(), explainer("ruby")]);
  const paths = [...floats.map((name) => `float/${name}`), ...OTHERS];
  const examples = [
    ...new Set(paths.flatMap((path) => read(readFileSync(join(core, path), "utf8"), basename(path, ".rb")))),
  ];
  // Only what the model answers is run, which is constant arithmetic.
  const answered = examples.filter((source) => answerOf(explain(source)) !== null);
  const unexplained = examples.filter((source) => !answered.includes(source) && !explain(source).reason);
  const versions: RubyVersion[] = ["3.3", "4.0", ...(findOnPath("ruby") ? (["system"] as const) : [])];
  const { groups } = await tally(
    "ruby",
    answered,
    await Promise.all(versions.map((version) => askRuby(version, answered))),
  );
  for (const line of [...groups.wrong, ...unexplained]) console.log(line);
  console.log(
    `${examples.length} examples against ${versions.join(", ")}: ${answered.length} answered, ${groups.wrong.length} wrong, ${unexplained.length} declined with no reason`,
  );
  if (answered.length === 0 || groups.wrong.length + unexplained.length > 0) process.exitCode = 1;
}

const [folder] = process.argv.slice(2);
if (folder) void main(join(folder, "core"));
else {
  console.error("Give the folder of a clone of ruby/spec.");
  process.exitCode = 2;
}
