import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../shared/limits";
import { BIN, folderWith } from "../support/cli";
import { FULL, startServer } from "../support/lspClient";
import { HOSTILE_INPUTS } from "./hostileInputs";

/** How long each takes is for the benchmark to say. */
function checkInSmallHeap(files: Record<string, string | Uint8Array>) {
  const args = [
    "--max-old-space-size=512",
    BIN,
    "check",
    "--no-cache",
    "--format",
    "json",
    ...Object.keys(files),
  ];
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

describe("the rest of the file is still checked", () => {
  test.each(Object.keys(HOSTILE_INPUTS))("in %s", (name) => {
    const text = HOSTILE_INPUTS[name]!;
    const { problems, stderr } = checkInSmallHeap({ [name]: text });
    expect(stderr).not.toMatch(/failed|Error/);
    expect(problems.at(-1)).toMatchObject({ rule: "out-of-range", line: text.split("\n").length - 1 });
  });
});

test.each([
  ["digits.js", "limit of 10,000 digits"],
  ["loop.js", "limit of 100,000 passes"],
])("%s gets a notice that names the limit", (name, words) => {
  const { problems } = checkInSmallHeap({ [name]: HOSTILE_INPUTS[name]! });
  expect(problems[0]).toMatchObject({ rule: "limit", message: expect.stringContaining(words) });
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
