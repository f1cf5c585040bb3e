// Compares random expressions with real Ruby and Node: npx tsx test/oracle/agreement.ts [COUNT] [SEED]
import { spawnSync } from "node:child_process";
import type { RubyVersion } from "../support/ruby";
import { generate } from "./grammar";
import { JAVASCRIPT_GRAMMAR } from "./javascriptGrammar";
import { type Answers, askNode, askRuby } from "./oracles";
import { RUBY_GRAMMAR } from "./rubyGrammar";
import { MOST_DECLINED, tally } from "./tally";

const SHOWN_FAULTS = 40;

async function report(languageId: string, against: string, sources: string[], oracles: Answers[]) {
  const { groups, declinedShare } = await tally(languageId, sources, oracles);
  console.log(
    `${sources.length} expressions against ${against}: ${(declinedShare * 100).toFixed(2)}% declined`,
  );
  console.table(Object.fromEntries(Object.entries(groups).map(([name, lines]) => [name, lines.length])));
  for (const line of groups.wrong.slice(0, SHOWN_FAULTS)) console.log(line);
  if (groups.wrong.length > 0 || declinedShare > MOST_DECLINED) process.exitCode = 1;
}

async function main(count: number, seed: number) {
  const versions: RubyVersion[] = ["3.3", "4.0"];
  const systemRuby = spawnSync("ruby", ["-e", "print RUBY_VERSION"], { encoding: "utf8" }).stdout;
  if (systemRuby) versions.push("system");
  const ruby = generate(RUBY_GRAMMAR, count, seed);
  const answers = await Promise.all(versions.map((version) => askRuby(version, ruby)));
  await report("ruby", `Ruby ${versions.join(", ").replace("system", systemRuby)}`, ruby, answers);
  const javascript = generate(JAVASCRIPT_GRAMMAR, count, seed);
  await report("javascript", `Node ${process.versions.node}`, javascript, [askNode(javascript)]);
}

const [count = 10_000, seed = 1] = process.argv.slice(2).map(Number);
if (Number.isInteger(count) && count > 0 && Number.isInteger(seed)) {
  void main(count, seed);
} else {
  console.error("COUNT must be a positive integer, and SEED an integer.");
  process.exitCode = 2;
}
