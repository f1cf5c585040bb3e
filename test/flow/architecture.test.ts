import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { candidatesIn } from "../../server/analysis/flow/candidates";
import { analyse, findingsIn } from "../support/cursor";
import { printRoutine, printSlice } from "../support/printIr";

const PAGE = readFileSync(join(__dirname, "../../docs/architecture.md"), "utf8");
const SOURCE = /```ruby\n([^]*?)```/.exec(PAGE)![1]!;

test("the example in docs/architecture.md shows what each stage makes of it", () => {
  const analysis = analyse("ruby", SOURCE);
  const { units } = analysis.file.ir;
  const candidates = candidatesIn(units.at(-1)!.lower(), analysis.flow.graph);
  const cut = candidates.find(({ meaning }) => meaning.kind === "rounding")!;
  expect(PAGE).toContain(units.map(({ routine }) => printRoutine(routine)).join("\n"));
  expect(PAGE).toContain(printSlice(cut.node, analysis));
  const findings = findingsIn("ruby", SOURCE);
  expect(findings).toHaveLength(1);
  expect(PAGE).toContain(findings[0]!.message);
  expect(PAGE).toContain(findings[0]!.trail.map(({ message }) => message).join(" → "));
});
