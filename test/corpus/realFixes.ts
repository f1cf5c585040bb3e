// Checks each project one commit before a fix, and prints what is reported at the lines that were fixed.
// Usage: npx tsx test/corpus/realFixes.ts LIST CLONES [TREES]
// LIST has a JSON line for each fix. CLONES has a clone of each repository, as owner/name, owner+name or name.
// TREES is a folder in which to keep the checkouts for the next run.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

interface RealFix {
  repo: string;
  commit: string;
  path: string;
  lines: [first: number, last: number];
  kind: string;
  findable: boolean;
}

interface Reported {
  rule: string;
  line: number;
  endLine: number;
  message: string;
  audit?: boolean;
}

const COMMAND = resolve(__dirname, "../../dist/floatlens.js");

function cloneOf(repo: string, clones: string) {
  const clone = [repo, repo.replace("/", "+"), repo.split("/")[1]!]
    .map((name) => join(clones, name))
    .find(existsSync);
  if (!clone) throw new Error(`${clones} has no clone of ${repo}.`);
  return clone;
}

/** With an index of its own, so that the clone is left as it is. */
function checkOut({ repo, commit }: RealFix, clones: string, trees: string) {
  const tree = join(trees, commit);
  if (existsSync(tree)) return tree;
  const [partial, index] = [`${tree}.partial`, `${tree}.index`];
  mkdirSync(partial, { recursive: true });
  const git = (...args: string[]) =>
    spawnSync("git", ["-C", cloneOf(repo, clones), `--work-tree=${partial}`, ...args], {
      env: { ...process.env, GIT_INDEX_FILE: index },
    });
  if (git("read-tree", `${commit}^`).status !== 0) throw new Error(`${repo} has no commit before ${commit}.`);
  // A clone may have been made without its largest files.
  if (git("checkout-index", "--all", "--force").status !== 0)
    console.error(`Some files of ${repo} before ${commit} are not in its clone.`);
  // A project's root is found by its repository.
  execFileSync("git", ["init", "--quiet", partial]);
  rmSync(index);
  renameSync(partial, tree);
  return tree;
}

function reportedAt({ path, lines: [first, last] }: RealFix, tree: string): Reported[] {
  const args = [COMMAND, "check", "--audit", "--no-cache", "--format", "json", path];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: tree, encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const findings = JSON.parse(stdout) as Reported[];
  return findings.filter(({ rule, line, endLine }) => rule !== "limit" && line <= last && endLine >= first);
}

function main([list, clones, kept]: string[]) {
  if (!list || !clones) throw new Error("Name the list of fixes, and the folder that holds the clones.");
  const fixes = readFileSync(list, "utf8")
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => JSON.parse(line) as RealFix);
  const trees = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), "floatlens-fixes-"));
  const results = fixes.map((fix) => {
    let [result, found]: [string, Reported[]] = ["failed", []];
    try {
      const tree = checkOut(fix, clones, trees);
      found = reportedAt(fix, tree);
      result = found.some(({ audit }) => !audit) ? "default" : found.length > 0 ? "audit" : "missed";
      if (!kept) rmSync(tree, { recursive: true });
    } catch (error) {
      console.error((error as Error).message.trim());
      process.exitCode = 1;
    }
    const place = `${fix.repo} ${fix.commit.slice(0, 8)} ${fix.path}:${fix.lines[0]}`;
    console.log(`${result.padEnd(7)} ${fix.kind}${fix.findable ? "" : " (not findable)"}: ${place}`);
    for (const { rule, message } of found) console.log(`        ${rule}: ${message}`);
    return { ...fix, result };
  });
  if (!kept) rmSync(trees, { recursive: true });
  for (const findable of [true, false]) {
    const own = results.filter((fix) => fix.findable === findable);
    const count = (...wanted: string[]) => own.filter(({ result }) => wanted.includes(result)).length;
    console.log(
      `Of ${own.length} ${findable ? "findable" : "other"} fixes: ${count("default")} caught by default, ` +
        `${count("default", "audit")} with the audit, ${count("failed")} could not be checked.`,
    );
  }
}

main(process.argv.slice(2));
