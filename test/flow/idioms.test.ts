import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { checkJson, folderWith } from "../support/cli";
import { seeded } from "../support/editing";
import { mapInRuby } from "../support/ruby";
import { JAVASCRIPT } from "./idioms/javascript";
import { type Idioms, programsOf } from "./idioms/programs";
import { RUBY } from "./idioms/ruby";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 150);
const SEED = Number(process.env.FLOATLENS_SEED ?? 23);
/** The cents in "19.99", and in its whole part. */
const RIGHT = { fault: "1999", whole: "1900", decoy: "1900" };

type Files = Record<string, string>;

async function runInNode(programs: Files[], cwd: string) {
  const script = `for (let n = 0; n < ${programs.length}; n++) await (await import(\`./\${n}/main.mjs\`)).main("19.99", "yes");`;
  return execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd, encoding: "utf8" })
    .trim()
    .split("\n");
}

function runInRuby(programs: Files[]) {
  const body =
    '$stdout = StringIO.new; TOPLEVEL_BINDING.eval(input); main("19.99", "yes"); $stdout.string.strip';
  return mapInRuby(
    "3.3",
    body,
    programs.map((files) => Object.values(files).join("")),
    'require "stringio"',
  );
}

describe.each<[string, Idioms, typeof runInNode]>([
  ["JavaScript", JAVASCRIPT, runInNode],
  ["Ruby", RUBY, runInRuby],
])("in %s", (_, idioms, run) => {
  async function misjudged(programs: ReturnType<typeof programsOf>) {
    const entries = programs.flatMap(({ files }, index) =>
      Object.entries({ Gemfile: "", "package.json": "{}", ...files }).map(([path, text]) => [
        `${index}/${path}`,
        text,
      ]),
    );
    const folder = folderWith(Object.fromEntries(entries));
    const printed = await run(
      programs.map(({ files }) => files),
      folder,
    );
    const { problems, stderr } = checkJson(folder, "--no-cache");
    expect(stderr).not.toContain("failed");
    return programs.flatMap(({ twin, files }, index) => {
      const source = Object.values(files).join("----\n");
      expect(printed[index], source).toBe(twin === "fault" ? "1998" : RIGHT[twin]);
      const found = problems.filter(({ file }) => String(file).startsWith(`${index}/`));
      // A helper that is exported and cuts `x * 100` is at fault by itself, whatever its callers give it.
      const isOfHelper = ({ file }: (typeof found)[number]) =>
        /Math\.floor/.test(files[String(file).replace(/^\d+\/(?=part)/, "")] ?? "");
      const isRight =
        twin === "fault"
          ? found.length === 1 && String(found[0]!.message).includes("19.99 gives 1998")
          : found.every(isOfHelper);
      return isRight ? [] : `${twin}: ${found.map(({ message }) => message).join("\n")}\n${source}`;
    });
  }

  test("each idiom keeps a fault's one finding, and gives its sound twins none", async () => {
    const random = seeded(SEED);
    expect(
      await misjudged(idioms.carriers.flatMap((idiom, id) => programsOf(idioms, id, random, idiom))),
    ).toEqual([]);
  });

  test("so do up to three of them in a row, under any names and in any files", async () => {
    const random = seeded(SEED);
    expect(
      await misjudged(Array.from({ length: RUNS }, (_, id) => programsOf(idioms, id, random)).flat()),
    ).toEqual([]);
  });
});
