import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HOSTILE_INPUTS } from "../faults/hostileInputs";
import { figure, report, timeInTurns, timeProcess } from "./measure";
import { HOME, javascriptPeers, rubyPeer } from "./peers";
import { sampleFile } from "./samples";

const BIN = join(__dirname, "../../dist/floatlens.js");
const CHECK = [process.execPath, BIN, "check"];
const UNCACHED = [...CHECK, "--no-cache"];

function scratch(files: Record<string, string>) {
  const folder = join(HOME, "scratch");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

export function benchPeers() {
  const { corpus, eslint, oxlint } = javascriptPeers();
  const [ours, byEslint] = timeInTurns(
    3,
    () => timeProcess(UNCACHED, corpus),
    () => timeProcess(eslint, corpus),
  ).map(({ wall }) => wall) as [number, number];
  report(
    "three, --no-cache, against ESLint",
    `${ours} s against ${byEslint} s: ${figure(byEslint / ours)}× as fast`,
    "5×",
    byEslint / ours >= 5,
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
      "15×",
      ratio >= 15,
    );
  }
}

/** Peak memory is what the process says of itself as it ends. */
function costOf(files: Record<string, string>) {
  const folder = scratch(files);
  const probe =
    'process.on("exit", () => require("node:worker_threads").isMainThread && require("node:fs").writeFileSync("peak.json", String(process.resourceUsage().maxRSS)));';
  writeFileSync(join(HOME, "probe.cjs"), probe);
  const { wall } = timeProcess(
    [
      process.execPath,
      "--max-old-space-size=512",
      "--require",
      join(HOME, "probe.cjs"),
      ...UNCACHED.slice(1),
      ...Object.keys(files),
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
    "200 to 2,000 files": (size) =>
      Object.fromEntries(
        Array.from({ length: 200 * size }, (_, index) => [`${index}.rb`, sampleFile("ruby", 200)]),
      ),
  };
  for (const [name, filesOf] of Object.entries(shapes)) {
    const [usual, tenfold] = [costOf(filesOf(1)), costOf(filesOf(10))];
    const [time, memory] = [tenfold.wall / usual.wall, tenfold.megabytes / usual.megabytes];
    report(name, `time ${figure(time)}×, memory ${figure(memory)}×`, "10×", time <= 10 && memory <= 10);
  }
}

export function benchLimits() {
  for (const [name, text] of Object.entries(HOSTILE_INPUTS)) {
    const { wall, megabytes } = costOf({ [name]: text });
    report(name, `${wall} s, ${figure(megabytes)} MB`, "4 s in a 512 MB heap", wall <= 4);
  }
}
