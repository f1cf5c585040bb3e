import { expect, test } from "vitest";
import { programs } from "./generator/programs";
import { falseCuresIn, harmIn, tryFixes } from "./trial";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 150);
/** For one process of each runtime. */
const BATCH = 1_000;

const batches = Array.from({ length: Math.ceil(RUNS / BATCH) }, (_, seed) => ({
  seed,
  count: Math.min(BATCH, RUNS - seed * BATCH),
}));

test.each(batches)(
  "after any edit, a random program prints what it did or what it means, and is still warned of unless it is right (seed $seed)",
  async ({ seed, count }) => {
    const trials = await tryFixes(programs(count, seed));
    const edits = trials.flatMap((trial) => trial.edits);
    expect(trials.filter(({ before }) => before.startsWith("raises")).map(({ given }) => given.code)).toEqual(
      [],
    );
    expect(harmIn(trials)).toEqual([]);
    expect(falseCuresIn(trials)).toEqual([]);
    expect(edits.length).toBeGreaterThan(count / 2);
    expect(edits.filter(({ preferred }) => preferred).length).toBeGreaterThan(count / 50);
  },
  600_000,
);
