import { beforeAll, describe, expect, test } from "vitest";
import { bitsOf } from "../../shared/numbers/binary64";
import { explainer } from "../support/explain";
import { generate, oneOf } from "./grammar";
import { JAVASCRIPT_GRAMMAR } from "./javascriptGrammar";
import { NUMERALS } from "./numerals";
import { type Answers, askNode, askRuby } from "./oracles";
import { RUBY_GRAMMAR } from "./rubyGrammar";
import { DISPUTED, MODELLED_QUIRKS, ODDITIES } from "./rubyQuirks";
import { MOST_DECLINED, tally } from "./tally";

const COUNT = 5_000;
const SEED = 7;

describe("against Ruby 3.3 and 4.0", () => {
  const random = generate(RUBY_GRAMMAR, COUNT, SEED);
  const powers = generate(
    { ...NUMERALS, start: oneOf("<price> ** <exponent>", "<price> ** 0.<whole>") },
    500,
    SEED,
  );
  const sources = [...random, ...powers, ...MODELLED_QUIRKS, ...ODDITIES];
  let oracles: Answers[];
  const answersTo = (part: string[]) =>
    oracles.map((answers) => part.map((source) => answers[sources.indexOf(source)]));

  beforeAll(async () => {
    oracles = await Promise.all([askRuby("3.3", sources), askRuby("4.0", sources)]);
  });

  test("no random expression is wrong, and few are declined", async () => {
    const { groups, declinedShare } = await tally("ruby", random, answersTo(random));
    expect(groups.wrong).toEqual([]);
    expect(declinedShare).toBeLessThanOrEqual(MOST_DECLINED);
  });

  test("every modelled quirk agrees", async () => {
    const { groups } = await tally("ruby", MODELLED_QUIRKS, answersTo(MODELLED_QUIRKS));
    expect(Object.values({ ...groups, agreed: [] }).flat()).toEqual([]);
  });

  test("no oddity is wrong", async () => {
    expect((await tally("ruby", ODDITIES, answersTo(ODDITIES))).groups.wrong).toEqual([]);
  });

  test("an approximate power is off by one ulp at most", async () => {
    const explain = await explainer("ruby");
    const [answers] = answersTo(powers);
    const gap = (source: string, index: number) =>
      Math.abs(Number(bitsOf(Number(explain(source).value)) - bitsOf(Number(answers[index]))));
    expect(powers.filter((source, index) => gap(source, index) > 1)).toEqual([]);
  });
});

test.each(DISPUTED)("%s is declined with a reason", async (source) => {
  expect((await explainer("ruby"))(source)).toMatchObject({
    value: null,
    reason: expect.stringMatching(/version/),
  });
});

test("against Node, no random expression is wrong, and few are declined", async () => {
  const sources = generate(JAVASCRIPT_GRAMMAR, COUNT, SEED);
  const { groups, declinedShare } = await tally("javascript", sources, [askNode(sources)]);
  expect([...groups.wrong, ...groups.approximateAndOther]).toEqual([]);
  expect(declinedShare).toBeLessThanOrEqual(MOST_DECLINED);
});

test("the tally finds an answer that one oracle contradicts", async () => {
  const { groups } = await tally(
    "ruby",
    ["1 + 1", "2 + 2", "x"],
    [
      ["2", "4", "1"],
      ["2", "5", "1"],
    ],
  );
  expect([groups.agreed.length, groups.wrong.length, groups.declinedOtherwise.length]).toEqual([1, 1, 1]);
});
