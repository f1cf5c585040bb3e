import { spawnSync } from "node:child_process";

export function percentile(samples: number[], share: number) {
  return samples.toSorted((a, b) => a - b)[Math.min(Math.floor(samples.length * share), samples.length - 1)]!;
}

export const median = (samples: number[]) => percentile(samples, 0.5);

export async function milliseconds(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One whole process. The shell's `time` also counts the CPU of its threads and children. */
export function timeProcess(command: string[], cwd: string, env: object = {}) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@" >/dev/null 2>&1';
  const { stderr, status } = spawnSync("bash", ["-c", script, "bench", ...command], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, LC_NUMERIC: "C", ...env },
  });
  // A linter exits with 1 where it finds something.
  if (status !== 0 && status !== 1) throw new Error(`${command.join(" ")} exited with ${status}.`);
  const [wall, user, system] = stderr.trim().split(" ").map(Number);
  return { wall: wall!, cpu: user! + system! };
}

/** The median times of some processes. They take turns, so that a slow spell of the machine falls on them all. */
export function timeInTurns(runs: number, ...processes: (() => ReturnType<typeof timeProcess>)[]) {
  const rounds = Array.from({ length: runs }, () => processes.map((run) => run()));
  return processes.map((_, index) => ({
    wall: median(rounds.map((round) => round[index]!.wall)),
    cpu: median(rounds.map((round) => round[index]!.cpu)),
  }));
}

export const figure = (number: number) => String(Number(number.toPrecision(3)));

export function report(what: string, measured: string, target = "", met?: boolean) {
  const verdict = met === undefined ? "" : `  [${met ? "met" : "MISSED"}: ${target}]`;
  console.log(`  ${what.padEnd(44)} ${measured}${verdict}`);
}
