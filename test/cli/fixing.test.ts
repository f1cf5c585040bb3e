import fc from "fast-check";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fixAll } from "../../server/analysis/bulkFixes";
import { composeEdits } from "../../server/analysis/composeEdits";
import { notice } from "../../server/analysis/finding";
import { applyEdits, type Edit } from "../../server/analysis/fixes/fix";
import { createAnalyser } from "../support/analyse";
import { floatlens, folderWith, LOSSY, SHORTEST } from "../support/cli";
import { git } from "../support/git";
import { runInNode } from "../support/node";

const PROGRAM = [
  `const pi = ${LOSSY};`,
  "const cents = (text) => Math.floor(parseFloat(text) * 100);",
  "const both = (a, b) => Math.trunc(parseFloat(a) * 100) + Math.trunc(parseFloat(b) * 100);",
  "const isPaid = 0.1 + 0.2 === 0.3;",
  '[cents("19.99"), both("19.99", "0.29"), isPaid].join(" ");',
].join("\n");

function project(files: Record<string, string | Uint8Array>) {
  const cwd = folderWith(files);
  const check = (...args: string[]) => floatlens(["check", ...args], { cwd });
  return { cwd, check, read: (path: string) => readFileSync(join(cwd, path), "utf8") };
}

test("--fix changes no value, and --unsafe-fixes mends the results once and for all", () => {
  const { check, read } = project({ "a.js": PROGRAM });
  check("--fix");
  expect(read("a.js")).toBe(PROGRAM.replace(LOSSY, SHORTEST));
  expect(runInNode(read("a.js"))).toBe('"1998 2026 false"');
  expect(check("--fix", "--unsafe-fixes")).toMatchObject({
    status: 0,
    stdout: "Checked 1 file: no problems. Fixed 4 problems.\n",
  });
  expect(runInNode(read("a.js"))).toBe('"1999 2028 true"');
  expect(check("--diff", "--unsafe-fixes")).toMatchObject({ status: 0, stdout: "" });
});

test("--diff writes nothing, and git applies it to give what --fix does", () => {
  const files = {
    "a b.js": PROGRAM,
    'lib/"é".js': `\uFEFF${PROGRAM.replaceAll("\n", "\r\n")}\r\n`,
    "latin.rb": Buffer.from(`# café\nf("é", ${LOSSY}, "é", ${LOSSY})\n`, "latin1"),
  };
  const [shown, fixed] = [project(files), project(files)];
  const { status, bytes, stderr } = shown.check("--diff", "--unsafe-fixes");
  expect({ status, stderr }).toEqual({ status: 1, stderr: "Would fix 12 problems in 3 files.\n" });
  expect(shown.read("a b.js")).toBe(PROGRAM);
  writeFileSync(join(shown.cwd, "fixes.patch"), bytes);
  git(shown.cwd, "apply", "fixes.patch");
  fixed.check("--fix", "--unsafe-fixes");
  for (const path of Object.keys(files))
    expect(readFileSync(join(shown.cwd, path))).toEqual(readFileSync(join(fixed.cwd, path)));
});

test("fixes only the chosen rule, and nothing that the baseline has accepted", () => {
  const { cwd, check, read } = project({ "a.js": PROGRAM.split("\n")[1]! });
  check("--update-baseline");
  writeFileSync(join(cwd, "a.js"), PROGRAM);
  check("--fix", "--unsafe-fixes", "--rule", "float-truncation");
  expect(runInNode(read("a.js"))).toBe('"1998 2028 false"');
  check("--fix", "--unsafe-fixes", "--no-baseline");
  expect(runInNode(read("a.js"))).toBe('"1999 2028 true"');
});

test("reports no finding that a fix in another file has ended", () => {
  const { check } = project({
    "package.json": "{}",
    "a.js": 'import { label } from "./z.js";\nexport const isRight = label === 1999;',
    "z.js": "export const label = Math.floor(19.99 * 100);",
  });
  expect(check("z.js", "a.js", "--fix", "--unsafe-fixes", "--rule", "float-truncation").status).toBe(0);
  expect(check().stdout).toBe("Checked 2 files: no problems.\n");
});

test("leaves a fix that needs a package which is not installed", () => {
  const source = "export const big = 1e999;\n";
  const { check, read } = project({ "package.json": "{}", "a.js": source });
  expect(check("--fix", "--unsafe-fixes").status).toBe(1);
  expect(read("a.js")).toBe(source);
});

test("--unsafe-fixes alone is refused", () => {
  expect(project({}).check("--unsafe-fixes")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--fix"),
  });
});

describe("with made-up fixes", () => {
  /** Each match of a pattern is a finding, whose fix replaces it. */
  async function fixed(text: string, replacements: [RegExp, string][]) {
    const analyser = await createAnalyser("javascript");
    const findingsIn = (version: string) =>
      replacements.flatMap(([pattern, replacement]) =>
        Array.from(version.matchAll(pattern), ({ 0: found, index: start }) => {
          const edit = { start, end: start + found.length, text: replacement };
          return { ...notice(edit, ""), rule: pattern.source, fixes: () => [{ title: "", edits: [edit] }] };
        }),
      );
    const { edits } = await fixAll(
      text,
      async (version, conclude) => conclude(findingsIn(version), analyser.analyse(version)),
      { isUnsafe: true, choose: (findings) => findings },
    );
    analyser.dispose();
    return applyEdits(text, edits);
  }

  test("overlapping fixes go in one after the other", async () => {
    expect(
      await fixed("a + b + c", [
        [/a \+ b/g, "sum + b"],
        [/b \+ c/g, "rest"],
      ]),
    ).toBe("sum + rest");
  });

  test("a fix that leaves its finding, or breaks the syntax, is left out, and the others go in", async () => {
    expect(
      await fixed("x; y; z; x", [
        [/x/g, "f(x)"],
        [/y/g, "(,"],
        [/z/g, "done"],
      ]),
    ).toBe("x; y; done; x");
  });
});

test("composed edits do what their rounds do", () => {
  const picks = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.stringMatching(/^[A-Z]{0,3}$/)), { maxLength: 5 });
  function editsOn(text: string, chosen: [number, number, string][]): Edit[] {
    let end = -1;
    return chosen
      .map(([gap, length, added]) => ({ start: end + 1 + gap, end: (end += 1 + gap + length), text: added }))
      .filter((edit) => edit.end <= text.length);
  }
  fc.assert(
    fc.property(fc.array(picks, { maxLength: 4 }), (rounds) => {
      const original = "abcdefghijklmnop";
      let [text, composed] = [original, [] as Edit[]];
      for (const round of rounds) {
        const edits = editsOn(text, round);
        [text, composed] = [applyEdits(text, edits), composeEdits(composed, edits, text)];
      }
      expect(applyEdits(original, composed)).toBe(text);
    }),
    { numRuns: 500 },
  );
});
