import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { SETTLING_MILLISECONDS } from "../../server/cli/stamps";
import { HOSTILE_INPUTS, HOSTILE_PROJECTS } from "../faults/hostileInputs";
import { figure, report, timeInTurns, timeProcess } from "./measure";
import { reportParsingAlone } from "./parsing";
import { HOME, javascriptPeers, rubyPeer, scratch } from "./peers";
import { sampleFile, sampleProject } from "./samples";

const BIN = join(__dirname, "../../dist/floatlens.js");
const CHECK = [process.execPath, BIN, "check"];
const UNCACHED = [...CHECK, "--no-cache"];

export async function benchPeers() {
  const { corpus, eslint, oxlint, lodash } = javascriptPeers();
  const [ours, byEslint] = timeInTurns(
    3,
    () => timeProcess(UNCACHED, corpus),
    () => timeProcess(eslint, corpus),
  ).map(({ wall }) => wall) as [number, number];
  report(
    "three, --no-cache, against ESLint",
    `${ours} s against ${byEslint} s: ${figure(byEslint / ours)}× as fast`,
    "2×",
    byEslint / ours >= 2,
  );
  await reportParsingAlone("three", [corpus], byEslint);

  const alone = scratch({ "package.json": "{}", "lodash.js": readFileSync(lodash, "utf8") });
  const [onLodash, byEslintOnLodash] = timeInTurns(
    5,
    () => timeProcess(UNCACHED, alone),
    () => timeProcess(eslint, alone),
  ).map(({ wall }) => wall) as [number, number];
  report(
    "lodash.js alone, against ESLint",
    `${onLodash} s against ${byEslintOnLodash} s: ${figure(byEslintOnLodash / onLodash)}× as fast`,
    "1×",
    onLodash <= byEslintOnLodash,
  );

  const cached = { XDG_CACHE_HOME: scratch({}) };
  const first = timeProcess(CHECK, corpus, cached).wall;
  const [second, byOxlint] = timeInTurns(
    21,
    () => timeProcess(CHECK, corpus, cached),
    () => timeProcess(oxlint, corpus),
  ).map(({ wall }) => wall) as [number, number];
  report(
    "three, first run, against oxlint",
    `${first} s against ${byOxlint} s: ${figure(byOxlint / first)}× as fast`,
  );
  report(
    "three, second run, against oxlint",
    `${second} s against ${byOxlint} s: ${figure(byOxlint / second)}× as fast`,
    "1×",
    second <= byOxlint,
  );

  const ruby = rubyPeer();
  if (!ruby) return report("Ruby's library against RuboCop", "skipped: install rubocop");
  // Named one by one, so that none is skipped for being under `vendor`.
  const files = readdirSync(ruby.corpus, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".rb"),
  );
  const [onRuby, byRubocop] = timeInTurns(
    3,
    () => timeProcess([...UNCACHED, ...files], ruby.corpus),
    () => timeProcess(ruby.rubocop, ruby.corpus),
  );
  for (const clock of ["wall", "cpu"] as const) {
    const ratio = byRubocop![clock] / onRuby![clock];
    report(
      `Ruby's library, against RuboCop (${clock})`,
      `${figure(onRuby![clock])} s against ${figure(byRubocop![clock])} s: ${figure(ratio)}× as fast`,
      "10×",
      ratio >= 10,
    );
  }
  await reportParsingAlone(
    "Ruby's library",
    files.map((file) => join(ruby.corpus, file)),
    byRubocop!.wall,
  );
}

/** `folders` are applications. Each is copied, since one of its files is changed. */
export async function benchApplications(folders: string[]) {
  if (folders.length === 0) return report("applications", "skipped: name their folders");
  for (const folder of folders) {
    const [name, copy] = [basename(folder), scratch({}, "application")];
    cpSync(folder, copy, { recursive: true, verbatimSymlinks: true });
    // Debian's RuboCop refuses a Ruby that is newer than itself.
    for (const pin of [".ruby-version", ".tool-versions", "Gemfile.lock"])
      rmSync(join(copy, pin), { force: true });
    const isRails = existsSync(join(copy, "Gemfile"));
    const [peer, command, target] = isRails
      ? ["RuboCop", rubyPeer()?.rubocop, 10]
      : ["ESLint", javascriptPeers().eslintOnTypeScript, 2];
    if (!command) throw new Error("Install rubocop.");
    await setTimeout(SETTLING_MILLISECONDS);
    const cached = { XDG_CACHE_HOME: scratch({}) };
    const [first, byPeer] = [timeProcess(CHECK, copy, cached).wall, timeProcess(command, copy).wall];
    report(
      `${name}, against ${peer}`,
      `${first} s against ${byPeer} s: ${figure(byPeer / first)}× as fast`,
      `${target}×`,
      byPeer / first >= target,
    );
    await reportParsingAlone(name, [copy], byPeer);
    const second = timeInTurns(5, () => timeProcess(CHECK, copy, cached))[0]!.wall;
    const sources = readdirSync(copy, { recursive: true, encoding: "utf8" })
      .filter((path) => (isRails ? /^app.*\.rb$/ : /^(?!node_modules).*\.ts$/).test(path))
      .sort();
    let changes = 0;
    const changed = timeInTurns(5, () => {
      const path = join(copy, sources[Math.floor((++changes * sources.length) / 6)]!);
      // At its start, so that all the rest moves.
      writeFileSync(path, `\n${readFileSync(path, "utf8")}`);
      return timeProcess(CHECK, copy, cached);
    })[0]!.wall;
    report(
      `${name}, after one file changes`,
      `${changed} s against a second run's ${second} s: ${figure(changed / second)}×`,
      "2×",
      changed <= 2 * second,
    );
  }
}

type Cost = ReturnType<typeof costOf>;

/** Peak memory is what the process says of itself as it ends. */
function costOf(files: Record<string, string>, checked: string, heapMegabytes = 512) {
  const folder = scratch(files);
  const probe =
    'process.on("exit", () => require("node:worker_threads").isMainThread && require("node:fs").writeFileSync("peak.json", String(process.resourceUsage().maxRSS)));';
  writeFileSync(join(HOME, "probe.cjs"), probe);
  const { wall } = timeProcess(
    [
      process.execPath,
      `--max-old-space-size=${heapMegabytes}`,
      "--require",
      join(HOME, "probe.cjs"),
      ...UNCACHED.slice(1),
      checked,
    ],
    folder,
  );
  return { wall, megabytes: Number(readFileSync(join(folder, "peak.json"), "utf8")) / 1024 };
}

export function benchGrowth() {
  const shapes: Record<string, (size: number) => Record<string, string>> = {
    "10,000 to 100,000 lines": (size) => ({ "a.js": sampleFile("javascript", 10_000 * size) }),
    "5,000 to 50,000 literals on one line": (size) => ({
      "a.js": `x = [${"0.30000000000000001234, ".repeat(5000 * size)}];`,
    }),
    "500 to 5,000 files, each importing another": (size) => sampleProject(500 * size),
  };
  for (const [name, filesOf] of Object.entries(shapes)) {
    const [usual, tenfold] = [filesOf(1), filesOf(10)].map((files) =>
      costOf(files, "a.js" in files ? "a.js" : "."),
    ) as [Cost, Cost];
    const [time, memory] = [tenfold.wall / usual.wall, tenfold.megabytes / usual.megabytes];
    report(name, `time ${figure(time)}×, memory ${figure(memory)}×`, "11×", time <= 11 && memory <= 11);
  }
  const bundle = { "typescript.js": readFileSync(javascriptPeers().typescript, "utf8") };
  const { wall, megabytes } = costOf(bundle, "typescript.js", 2048);
  report(
    "TypeScript's own bundle",
    `${wall} s, ${figure(megabytes)} MB`,
    "24 s and 1 GB",
    wall <= 24 && megabytes < 1024,
  );
}

export function benchLimits() {
  const lone = Object.entries(HOSTILE_INPUTS).map(([name, text]) => [name, { [name]: text }] as const);
  for (const [name, files] of [...lone, ...Object.entries(HOSTILE_PROJECTS)]) {
    const { wall, megabytes } = costOf(files, Object.keys(files)[0]!);
    report(name, `${wall} s, ${figure(megabytes)} MB`, "4 s in a 512 MB heap", wall <= 4);
  }
}
