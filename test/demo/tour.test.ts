import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { printTour } from "./tour";

test("the terminal tour prints the real server's hovers and warnings", async () => {
  const folder = mkdtempSync(join(tmpdir(), "floatlens-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "a.rb"), "# 2.5 is a comment\ntax = 0.1\n");
  writeFileSync(join(folder, "b.ts"), "const id = 9007199254740993;\n");
  let output = "";
  await printTour("dist/server.js", folder, (line) => (output += `${stripVTControlCharacters(line)}\n`));
  expect(output).toContain((0.1).toFixed(55));
  expect(output.match(/\d+:\d+ +(hover|warning)/g)).toEqual(["2:7  hover", "1:12  warning"]);
  expect(output).toContain("unsafe-integer");
});
