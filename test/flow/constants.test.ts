// Where every value of a read is stated as a constant, the real runtime must never see another there.
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { LIMITS } from "../../shared/limits";
import { exactOf } from "../../server/analysis/evaluation/exactValues";
import { Random } from "../oracle/grammar";
import { analyse } from "../support/cursor";
import { mapInRuby } from "../support/ruby";
import { JAVASCRIPT, programsOf, RUBY } from "./statePrograms";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 600);
const [LIVES, CALLS] = [12, 6];

/** `undefined` where it may be anything, or where some values were left out at a limit. */
function statedIn(languageId: string, source: string): number[] | undefined {
  const { file, flow, evaluator } = analyse(languageId, source);
  const terms = flow.termsOf(file.expressionAt(source.indexOf("‸"))!);
  return terms.length < LIMITS.alternatives && terms.every(({ kind }) => kind === "constant")
    ? terms.map(({ expression }) => Number(exactOf(evaluator.valueOf(expression))))
    : undefined;
}

function seenInNode(source: string): number[] {
  const [seen, random] = [new Set<number>(), new Random(1)];
  const risk = () => {
    if (random.between(0, 1)) throw new Error();
  };
  const run = (methods: Record<string, (...given: unknown[]) => void>) => {
    for (let call = 0; call < CALLS; call++) {
      const given = [
        random.between(0, 1) > 0,
        random.between(0, 1),
        random.between(0, 2),
        [0, 0].slice(random.between(0, 2)),
      ];
      methods[random.pick(["f", "g", "h"])]!(...given);
    }
  };
  runInNewContext(`for (let life = 0; life < ${LIVES}; life++) (() => { ${source} })()`, {
    see: (value: number) => seen.add(value),
    idle() {},
    risk,
    run,
  });
  return [...seen];
}

const RUBY_PRELUDE =
  "def see(value) = $seen |= [value]; def idle = nil; def risk = rand(2) == 0 && raise; $VERBOSE = nil";
const SEEN_IN_RUBY = `srand(1); $seen = []; eval(input)
  ${LIVES}.times { t = T.new; ${CALLS}.times { t.send(%i[f g h].sample, rand(2) == 0, rand(2), rand(3), [0] * rand(3)) } }
  Object.send(:remove_const, :T); $seen`;

async function compare(
  languageId: string,
  programs: string[],
  seenIn: (sources: string[]) => number[][] | Promise<number[][]>,
) {
  const claims = programs.flatMap((source) => {
    const stated = statedIn(languageId, source);
    return stated ? { source, stated } : [];
  });
  const seen = await seenIn(claims.map(({ source }) => source.replace("‸", "")));
  const wrong = claims
    .map((claim, index) => ({
      ...claim,
      unforeseen: seen[index]!.filter((value) => !claim.stated.includes(value)),
    }))
    .filter(({ unforeseen }) => unforeseen.length > 0)
    .sort((a, b) => a.source.length - b.source.length);
  expect(wrong.slice(0, 3)).toEqual([]);
  expect(claims.length).toBeGreaterThan(programs.length / 10);
}

test("in JavaScript", () =>
  compare("javascript", programsOf(JAVASCRIPT, RUNS), (sources) => sources.map(seenInNode)));

test("in Ruby", () =>
  compare("ruby", programsOf(RUBY, RUNS), (sources) =>
    mapInRuby("3.3", SEEN_IN_RUBY, sources, RUBY_PRELUDE).then((answers) =>
      answers.map((answer) => JSON.parse(answer)),
    ),
  ));
