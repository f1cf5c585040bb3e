import { join } from "node:path";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { beforeAll, expect, test } from "vitest";
import type { Analyser } from "../../server/analysis/analysis";
import { check, LIMIT_NOTICE } from "../../server/analysis/check";
import { kindOfFile } from "../../server/languages";
import { type Script, scriptFor } from "../../server/presentation/repro/script";
import { createAnalyser } from "../support/analyse";
import { readCases } from "../support/cases";
import { mapInRuby } from "../support/ruby";
import { ALL_CASES } from "./allCases";

const TABLES = [
  "../frameworks/frontEnds.jsonl",
  "kinds.jsonl",
  "../evidence/purposes.jsonl",
  "../flow/cases.jsonl",
  "../flow/idioms/cases.jsonl",
  "../project/cases.jsonl",
];
const SOURCES: [string, string][] = [
  ...ALL_CASES,
  ...TABLES.flatMap((table) => readCases(join(__dirname, table)))
    .filter((each) => each.expect === "warning" || each.expect === "audit")
    .map(({ files }) => Object.entries(files)[0]!)
    .map(([name, source]): [string, string] => [kindOfFile(name)!.id, source]),
];

const found: { message: string; script: Script | undefined }[] = [];

beforeAll(async () => {
  const analysers = new Map<string, Analyser>();
  const onRuleError = (_: string, error: unknown) => {
    throw error;
  };
  const add = async (languageId: string, source: string, levels = {}) => {
    if (!analysers.has(languageId)) analysers.set(languageId, await createAnalyser(languageId));
    const analysis = analysers.get(languageId)!.analyse(source);
    for (const finding of check(analysis, { levels, audit: true, onRuleError }))
      if (finding.rule !== LIMIT_NOTICE)
        found.push({
          message: `${finding.rule}: ${finding.message}`,
          script: scriptFor(finding, "a:1", analysis),
        });
  };
  for (const [languageId, source] of SOURCES) await add(languageId, source);
  for (const languageId of ["ruby", "javascript"])
    await add(languageId, "x = 0.1", { "inexact-literal": "warning" });
  for (const analyser of analysers.values()) analyser.dispose();
});

const scriptsIn = (language: string) =>
  found.flatMap(({ script }) => (script?.language === language ? script.text : []));

/** The scripts that did not print a result and another that is right, and exit with 1. */
function failing(scripts: string[], outputs: string[]) {
  expect(scripts.length).toBeGreaterThan(100);
  return scripts.flatMap((script, index) => {
    const [, result, right] =
      /^result: {3}(.+)\n(?:on paper:|wanted: {2}) (.+)\nstatus 1$/.exec(outputs[index]!) ?? [];
    const isMistake = /\b(Name|NoMethod|Reference|Syntax|Type)Error\b/.test(result ?? "");
    return result !== undefined && result !== right && !isMistake ? [] : `${script}\n${outputs[index]}`;
  });
}

test("every finding has a script", () => {
  expect(found.filter(({ script }) => !script).map(({ message }) => message)).toEqual([]);
});

test("each Ruby script shows a wrong result in real Ruby, and exits with 1", async () => {
  const scripts = scriptsIn("ruby");
  const body = `
    $stdout = StringIO.new
    status = begin; Module.new.module_eval(input); 0; rescue SystemExit => ended; ended.status; end
    "#{$stdout.string}status #{status}".tap { $stdout = STDOUT }`;
  expect(
    failing(scripts, await mapInRuby("3.3", body, scripts, 'require "rubygems"; require "stringio"')),
  ).toEqual([]);
});

test("each JavaScript script does so in Node", () => {
  const scripts = scriptsIn("javascript");
  const outputs = scripts.map((script) => {
    const [lines, process] = [[] as string[], { exitCode: 0 }];
    const log = (...parts: unknown[]) =>
      lines.push(parts.map((part) => (typeof part === "string" ? part : inspect(part))).join(" "));
    try {
      runInNewContext(script, { console: { log }, process }, { timeout: 5_000 });
    } catch (error) {
      return String(error);
    }
    return [...lines, `status ${process.exitCode}`].join("\n");
  });
  expect(failing(scripts, outputs)).toEqual([]);
});
