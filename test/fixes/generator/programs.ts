// Small random programs, each with the output that it means on paper.
import fc from "fast-check";
import type { Case } from "../trial";
import { type Draft, held, type Language, spelled } from "./draft";
import { forms } from "./forms";
import { fractionOf } from "./paper";
import { STEPS } from "./steps";
import { PRINTINGS, type Use, USES } from "./uses";

const literal = fc.oneof(
  fc.constantFrom(
    "0.1",
    "0.2",
    "0.3",
    "0.7",
    "1.1",
    "0.05",
    "0.19",
    "1.005",
    "2.675",
    "4.35",
    "19.99",
    "0.5",
    "3.0",
  ),
  fc.integer({ min: 1, max: 99_999 }).map((cents) => (cents / 100).toFixed(2)),
);

/** One in four starts from a number that only running the program would show. */
function start(language: Language, digits: string, isHidden: boolean): Draft {
  const isLossy = digits.length > 15 || digits.includes("e");
  const draft = { language, lines: [], code: digits, paper: fractionOf(digits), isLoose: false, isLossy };
  const reversed = [...digits].reverse().join("");
  return isHidden
    ? held(
        draft,
        [
          `price = "${reversed}".reverse.to_f`,
          `const price = parseFloat([..."${reversed}"].reverse().join(""));`,
        ],
        "price",
      )
    : draft;
}

/** More digits than a double holds, or a size that it cannot reach. */
const lossyLiteral = fc.oneof(
  fc.constantFrom("57563.232824357044", "0.12345678901234567891", "1234567890123456.78", "1e400", "1.5e-400"),
  fc
    .tuple(
      fc.integer({ min: 10_000, max: 99_999 }),
      fc.integer({ min: 1e11, max: 1e12 - 1 }),
      fc.integer({ min: 1, max: 9 }),
    )
    .map(([whole, fraction, last]) => `${whole}.${fraction}${last}`),
);

/** A literal, a few steps and a use. */
function chains(first: fc.Arbitrary<[digits: string, isHidden: boolean]>, mostSteps: number, uses: Use[]) {
  return fc
    .tuple(
      fc.constantFrom<Language>("rb", "rb", "mjs", "mts"),
      first,
      fc.array(fc.tuple(fc.constantFrom(...STEPS), literal), { maxLength: mostSteps }),
      fc.constantFrom(...uses),
      literal,
    )
    .map(([language, [digits, isHidden], steps, use, last]): Case => {
      const draft = steps.reduce(
        (sofar, [take, other], index) => take(sofar, other, `v${index}`),
        start(language, digits, isHidden),
      );
      const { lines, right } = use(draft, last);
      return {
        file: `a.${language}`,
        code: `${[...draft.lines, spelled(draft, lines)].join("\n")}\n`,
        right,
      };
    });
}

/** Ruby becomes a template, whose last `puts` is a tag that prints. JavaScript loses its semicolons. */
function restyled(given: Case): Case {
  if (given.file !== "a.rb")
    return { ...given, code: given.code.replace(/;$/gm, "").replace(/^( *)([([])/gm, "$1;$2") };
  const [, statements, shown] = /^(.*?)^puts ?([^\n,]*)\n$/ms.exec(given.code) ?? [];
  if (statements === undefined || !given.code.endsWith(`${shown}\n`)) return given;
  return { ...given, file: "a.erb", code: `<%\n${statements}%><%= ${shown} %>\n` };
}

export function programs(count: number, seed: number): Case[] {
  const program = fc.oneof(
    {
      weight: 3,
      arbitrary: chains(
        fc.tuple(
          literal,
          fc.nat(3).map((chance) => chance === 0),
        ),
        4,
        USES,
      ),
    },
    { weight: 1, arbitrary: chains(fc.tuple(lossyLiteral, fc.constant(false)), 2, PRINTINGS) },
    { weight: 2, arbitrary: forms },
  );
  return fc
    .sample(fc.tuple(program, fc.nat(2)), { seed, numRuns: count, unbiased: true })
    .map(([given, chance]) => (chance === 0 ? restyled(given) : given));
}
