import { Analyser } from "../../server/analysis/analysis";
import { check, checkUntil, type Finding, projectNotices } from "../../server/analysis/check";
import { CheckCache } from "../../server/analysis/checkCache";
import { kindOfFile } from "../../server/languages";
import type { Disk } from "../../server/project/disk";
import { settle } from "../../server/project/project";
import { factsAt, Projects } from "../../server/project/projects";
import { loadWasm } from "./analyse";

const ROOT = "file:///project/";

function diskOf(files: Record<string, string>): Disk {
  const pathOf = (uri: string) => decodeURIComponent(uri.slice(ROOT.length));
  return {
    has: (uri) => uri.startsWith(ROOT) && pathOf(uri) in files,
    read: (uri) => files[pathOf(uri)],
    list(uri) {
      const folder = pathOf(uri);
      const below = Object.keys(files).filter((path) => path.startsWith(folder));
      const names = new Set(below.map((path) => path.slice(folder.length).replace(/\/.*/, "/")));
      return [...names].map((name) => ({ name: name.replace("/", ""), isFolder: name.endsWith("/") }));
    },
  };
}

/** All that a user can see of a finding. */
export function spelled({ fixes, safeFix, trail, ...finding }: Finding, withFixes = false) {
  const steps = trail.map(({ home, ...step }) => ({ ...step, path: home?.path, length: home?.text.length }));
  // Only a fresh check has an example, and it holds the whole analysis.
  return { ...finding, example: undefined, steps, fixes: withFixes && [...fixes(), safeFix?.()] };
}

/** One file of a project in memory, checked after each edit both with what was kept and without. */
export async function editing(path: string, given: Record<string, string>, audit = true) {
  const files: Record<string, string> = { Gemfile: "", "package.json": "{}", ...given };
  const projects = new Projects({ disk: diskOf(files), loadWasm, syntaxOf: kindOfFile });
  const kind = kindOfFile(path)!;
  const project = await projects.around(ROOT + path, kind.language.project);
  const factsOf = factsAt(ROOT + path, project, undefined);
  const onRuleError = (_: string, error: unknown) => {
    throw error;
  };
  const options = { levels: {}, audit, onRuleError };
  const checker = (analyser: Analyser, cache?: CheckCache) => () =>
    settle(project, () => {
      const analysis = analyser.analyse(files[path]!, factsOf);
      return [...check(analysis, { ...options, cache }), ...projectNotices(analysis)];
    });
  const create = () => Analyser.create(kind, loadWasm, path);
  return {
    files,
    write(text: string, to = path) {
      files[to] = text;
      projects.changed(ROOT + to, true);
    },
    withKept: checker(await create(), new CheckCache()),
    /** Its parser sees the same edits, and so recovers from errors in the same way. */
    afresh: checker(await create()),
    /** One unit in each turn. */
    async inTurns() {
      const [analyser, cache] = [await create(), new CheckCache()];
      for (let turns = 1; ; turns++) {
        const findings = await settle(project, () =>
          checkUntil(0, analyser.analyse(files[path]!, factsOf), { ...options, cache }),
        );
        if (findings) return { findings, turns };
      }
    },
  };
}

const SCRAPS = ["0.1", " * 100", " / 3", "\n", " ", "(", ")", "}", "end\n", " = ", "// ", "# ", ".", '"', ""];

/** Changes a text as a programmer might: by a word, a digit, a line, or a scrap that breaks it. */
export function randomEdit(text: string, random: (below: number) => number) {
  const pick = <Item>(items: Item[]) => items[random(items.length)]!;
  const [words, lines] = [[...text.matchAll(/[a-z_]\w*/gi)], [...text.matchAll(/.*\n/g)]];
  const over = ({ index, 0: { length } }: RegExpExecArray, code: string) =>
    text.slice(0, index) + code + text.slice(index + length);
  const [word, line] = [pick(words), pick(lines)];
  return pick([
    () => over(word, pick(words)[0]),
    () => over(word, word[0] + pick(SCRAPS)),
    () => over(pick([...text.matchAll(/\d+(\.\d+)?|$/g)]), pick(["0.1", "19.99", "100", "2", "0.5"])),
    () => over(line, ""),
    () => over(line, pick(lines)[0] + line[0]),
    () => over(line, `${word[0]} = ${pick(["0.07", "4", pick(words)[0]])}\n${line[0]}`),
  ])();
}

/** The same numbers for the same seed. */
export function seeded(seed: number) {
  return (below: number) => Math.floor(((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * below);
}
