import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { floatTruncation } from "../../server/analysis/rules/floatTruncation";
import { LIMITS } from "../../shared/limits";
import { sampleFile, withFindings } from "../bench/samples";
import { readCases } from "../support/cases";
import { editing, randomEdit, seeded, spelled } from "../support/editing";

const EDITS = Number(process.env.FLOATLENS_RUNS ?? 80);
const CASES = ["flow", "project"].flatMap((folder) =>
  readCases(join(__dirname, "..", folder, "cases.jsonl")),
);

/** Long enough that what stands before and after it is kept apart. */
const APART = { js: `\n// ${"-".repeat(1_600)}\n\n`, rb: `\n# ${"-".repeat(1_600)}\n\n` };

async function expectAlike(document: Awaited<ReturnType<typeof editing>>, withFixes: boolean, note?: string) {
  const kept = (await document.withKept()).map((finding) => spelled(finding, withFixes));
  expect(kept, note).toEqual((await document.afresh()).map((finding) => spelled(finding, withFixes)));
  return kept;
}

test.each(["js", "ts", "rb"])(
  "under random edits of a .%s file, what is kept is what a fresh check finds",
  async (ending) => {
    const random = seeded(16);
    const cases = CASES.filter(({ files }) => Object.keys(files)[0]!.endsWith(ending));
    const outcomes = new Set<string>();
    for (let done = 0; done < EDITS;) {
      // Programs that were written apart share many names, and so come to depend on each other.
      const chosen = Array.from({ length: 16 }, () => cases[random(cases.length)]!.files);
      const path = Object.keys(chosen[0]!)[0]!;
      let text = chosen.map((files) => Object.values(files)[0]).join("\n");
      if (random(2))
        text =
          ending === "rb"
            ? `class Shop\n${text}\nend\n`
            : `function shop() {\n${text.replace(/^(import .*|export )/gm, "")}\n}\n`;
      const document = await editing(path, { ...Object.assign({}, ...chosen), [path]: text });
      for (let step = 0; step < 20; step++, done++) {
        outcomes.add(JSON.stringify(await expectAlike(document, step % 10 === 9, document.files[path])));
        document.write(randomEdit(step % 3 ? document.files[path]! : text, random));
      }
    }
    expect(outcomes.size).toBeGreaterThan(EDITS / 2);
  },
);

test.each([
  ["a.js", "const rate = «100→128»;§Math.floor(19.99 * rate);"],
  ["a.js", "let rate = 100;§«→rate = f();»§Math.floor(19.99 * rate);"],
  ["a.js", "function cut(x) { return Math.floor(x * 100) }§«→cut(parseFloat(t));»"],
  ["a.js", "const read = (t) => «parseFloat→parseInt»(t);§Math.floor(read(a) * 100);"],
  ["a.js", "Math.floor(19.99 * 100);§«→Math.floor = f;»"],
  ["a.js", "Math.floor(19.99 * 100);§«→const Math = f;»"],
  ["a.js", "const n = 100; Math.floor(19.99 * n);§«→eval(code);»"],
  ["a.js", "class A { f() { return Math.floor(this.v * 100) }§g(t) { «→this.v = parseFloat(t)» } }"],
  ["a.js", "class A { f(t) { return Math.floor(this.g(t) * 100) }§«h→g»(t) { return parseFloat(t) } }"],
  ["a.js", "f();§«→/** @param {Cents} price */»\nfunction g(price) { return Math.floor(price * 100) }"],
  ["a.ts", "type Amount = «number→bigint»;§const f = (price: Amount) => Math.floor(price * 100);"],
  ["a.js", "«→// floatlens-disable-file»§Math.floor(19.99 * 100);"],
  ["a.rb", "def cut(t) = (read(t) * 100).to_i§def «other→read»(t) = Float(t)"],
  ["a.rb", "f§«→sig { params(price: Float).void }»\ndef g(price) = (price * 200).to_i"],
  ["a.rb", "RATE = 100§«→RATE = 5»§(19.99 * RATE).to_i"],
  ["a.rb", "(19.99 * 100).to_i§«→class Float; def to_i = 1; end»"],
  ["a.rb", "class A\ndef f = (@v * 100).to_i§def g(t)\n«→@v = Float(t)»\nend\nend"],
])("an edit far from a finding in %s changes it: %s", async (path, marked) => {
  const [before, after] = ["$1", "$2"].map((side) =>
    marked.replace(/«(.*)→(.*)»/, side).replaceAll("§", APART[path.endsWith("rb") ? "rb" : "js"]),
  );
  const document = await editing(path, { [path]: before! });
  const seen = [];
  for (const text of [before!, after!, before!]) {
    document.write(text);
    seen.push((await expectAlike(document, true)).map(({ message }) => message));
  }
  expect(seen[1]).not.toEqual(seen[0]);
});

test("a change in another file renews what rests on it", async () => {
  const document = await editing("a.js", {
    "a.js": `import { RATE } from "./b.js";${APART.js}Math.floor(RATE * 100);`,
    "b.js": "export const RATE = 19.99;",
  });
  expect(await expectAlike(document, true)).toHaveLength(1);
  document.write("export const RATE = 0.5;", "b.js");
  expect(await expectAlike(document, true)).toEqual([]);
});

test("a formula comes to be counted when an earlier one goes", async () => {
  const lines = Array.from(
    { length: LIMITS.fullSweeps + 1 },
    (_, n) => `Math.floor(parseFloat(t) * ${n + 1}00);`,
  );
  const document = await editing("a.js", { "a.js": lines.join(APART.js) });
  expect((await expectAlike(document, false)).at(-1)?.steps.at(-1)?.message).not.toContain(" of the ");
  document.write(lines.with(0, "f();").join(APART.js));
  expect((await expectAlike(document, false)).at(-1)?.steps.at(-1)?.message).toContain(" of the ");
});

test.each([
  ["a.js", "javascript"],
  ["a.rb", "ruby"],
] as const)("an edit of one function in %s leaves the others unjudged", async (path, languageId) => {
  const text = withFindings(sampleFile(languageId, 400));
  const document = await editing(path, { [path]: text }, false);
  expect(await document.withKept()).toHaveLength(21);
  const judged = vi.spyOn(floatTruncation.calls!, "rounding");
  onTestFinished(() => judged.mockRestore());
  document.write(text.replace("0.107", "0.1075"));
  expect(await document.withKept()).toHaveLength(21);
  const lines = judged.mock.calls.map(
    ([{ start }]) => document.files[path]!.slice(0, start).split("\n").length,
  );
  expect(new Set(lines.map((line) => Math.ceil(line / 20)))).toEqual(new Set([10]));
});

test("a check in turns finds the same and judges each place once", async () => {
  const pastLimit = `x = ${"[".repeat(LIMITS.syntaxDepth)}a${"]".repeat(LIMITS.syntaxDepth)};\n`;
  const text = pastLimit + withFindings(sampleFile("javascript", 200));
  const document = await editing("a.js", { "a.js": text });
  const expected = (await document.afresh()).map((finding) => spelled(finding, true));
  expect(expected[0]?.rule).toBe("limit");
  const judged = vi.spyOn(floatTruncation.calls!, "rounding");
  onTestFinished(() => judged.mockRestore());
  const { findings, turns } = await document.inTurns();
  const places = judged.mock.calls.map(([{ start, end }]) => `${start} ${end}`);
  expect(turns).toBeGreaterThan(10);
  expect(places).toEqual([...new Set(places)]);
  expect(findings.map((finding) => spelled(finding, true))).toEqual(expected);
});

test.each([
  ["its survey", "Math.floor(order.price * 100);\n"],
  ["a grammar", 'import { RATE } from "./rates";\nMath.floor(RATE * 100);\n'],
])("a file is not judged to its end while the project waits for %s", async (_, first) => {
  const text = `${first}Math.floor(parseFloat(text) * 100);\n`;
  const document = await editing("a.js", { "a.js": text, "rates.ts": "export const RATE = 0.29;" });
  const judged = vi.spyOn(floatTruncation.calls!, "rounding");
  onTestFinished(() => judged.mockRestore());
  expect(await document.afresh()).toHaveLength(2);
  expect(judged.mock.calls.filter(([{ start }]) => start === first.length)).toHaveLength(1);
});

test("a name that comes to be exported behind `export *` renews its importer", async () => {
  const document = await editing("a.js", {
    "a.js": 'import { RATE } from "./index.js";\nMath.floor(RATE * 100);',
    "index.js": 'export * from "./b.js";',
    "b.js": "export const OTHER = 1;",
  });
  expect(await expectAlike(document, true)).toEqual([]);
  document.write("export const RATE = 19.99;", "b.js");
  expect(await expectAlike(document, true)).toHaveLength(1);
});
