import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../shared/limits";
import { sampleFile } from "../bench/samples";
import { BIN, folderWith } from "../support/cli";
import { rulesIn } from "../support/cursor";
import { FULL, startServer } from "../support/lspClient";
import { HOSTILE_INPUTS, HOSTILE_PROJECTS } from "./hostileInputs";

/** How long each takes is for the benchmark to say. */
function checkInSmallHeap(files: Record<string, string | Uint8Array>, checked = Object.keys(files)) {
  const args = ["--max-old-space-size=512", BIN, "check", "--no-cache", "--format", "json", ...checked];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folderWith(files),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return {
    status,
    stderr,
    problems: JSON.parse(stdout) as { file: string; line: number; rule: string; message: string }[],
  };
}

type Run = ReturnType<typeof checkInSmallHeap>;

/** The limits that an input must be told of. */
const NOTICES: Record<string, string> = {
  "digits.js": "limit of 10,000 digits",
  "loop.js": "limit of 100,000 passes",
  "sum.rb": "limit of 400 levels",
  "calls that double in each of 50 files": "limit of 1,500 steps",
  "a chain of 10,000 imports": "limit of 200 imports",
};

function expectRestChecked(name: string, [path, text]: [string, string], run: Run) {
  const problems = run.problems.filter(({ file }) => file === path);
  expect(run.stderr).not.toMatch(/failed|Error/);
  expect(problems.at(-1), name).toMatchObject({ rule: "out-of-range", line: text.split("\n").length - 1 });
  if (name in NOTICES)
    expect(problems, name).toContainEqual(
      expect.objectContaining({ rule: "limit", message: expect.stringContaining(NOTICES[name]!) }),
    );
}

describe("the rest of the file is still checked", () => {
  test("in each hostile input", () => {
    const run = checkInSmallHeap(HOSTILE_INPUTS);
    for (const file of Object.entries(HOSTILE_INPUTS)) expectRestChecked(file[0], file, run);
  });

  test.each(Object.entries(HOSTILE_PROJECTS))("in %s", (name, files) => {
    const first = Object.entries(files)[0]!;
    expectRestChecked(name, first, checkInSmallHeap(files, [first[0]]));
  });
});

test.each([
  ["ends in one call", (n: number) => `f${n}(t) + 1`],
  [
    "ends in many",
    (n: number) =>
      Array(n === 3 ? 12 : 1)
        .fill(`f${n}(t)`)
        .join(" + "),
  ],
])("one long chain of calls that %s gets no notice", (_, bodyOf) => {
  const chain = Array.from({ length: 9 }, (_, n) => `const f${n + 1} = (t) => ${bodyOf(n)};`);
  expect(
    rulesIn("javascript", `const f0 = (t) => parseFloat(t); ${chain.join(" ")} Math.floor(f9(a));`),
  ).toEqual([]);
});

test("a file that is too large or is no text costs only itself", () => {
  const binary = Uint8Array.from({ length: 100_000 }, (_, index) => (index * 7919) % 251);
  const { status, stderr, problems } = checkInSmallHeap({
    "big.js": " ".repeat(LIMITS.fileBytes + 1),
    "binary.js": binary,
    "fine.js": "1e400",
  });
  expect(stderr).toMatch(/big\.js: .*limit of 10 MB.*\nbinary\.js: .*binary/);
  expect([status, problems.map(({ file }) => file)]).toEqual([2, ["fine.js"]]);
});

test("the server names a limit, and lives on", async () => {
  const server = await startServer(FULL);
  const big = await server.open("javascript", `0.1${" ".repeat(LIMITS.fileBytes)}`);
  expect(await big.pull()).toMatchObject([{ code: "limit", message: expect.stringContaining("10 MB") }]);
  const brackets = await server.open("javascript", HOSTILE_INPUTS["brackets.js"]!);
  expect((await brackets.hover(0, "x = Math.f".length))?.contents.value).toContain("limit of 200 levels");
  const squares = await server.open("ruby", HOSTILE_INPUTS["squares.rb"]!);
  expect((await squares.hover(30, 0))?.contents.value).toContain("limit of 65536 bits");
  expect((await squares.pull()).at(-1)?.code).toBe("out-of-range");
});

test("a hover is answered while a long file is still being checked", async () => {
  const server = await startServer(FULL);
  const document = await server.open("javascript", sampleFile("javascript", 2_000));
  const order: string[] = [];
  const pulled = document.pull().finally(() => order.push("diagnostics"));
  for (let hovers = 0; hovers < 3; hovers++) order.push((await document.hover(2, 16)) ? "hover" : "nothing");
  expect((await pulled).at(-1)?.code).toBe("out-of-range");
  expect(order).toEqual(["hover", "hover", "hover", "diagnostics"]);
});
