import { beforeAll, describe, expect, test } from "vitest";
import type { Versions } from "../../shared/runtime/runtime";
import { mapInRuby, type RubyVersion } from "../support/ruby";
import { generate, type Grammar } from "./grammar";
import { askRuby } from "./oracles";
import { answerOf, pinnedExplainer } from "./pinned";
import { DISPUTED } from "./rubyQuirks";
import { GEM_DISPUTES, RUBY_DISPUTES } from "./versionGrammar";

const COUNT = 1_500;
const SEED = 7;

/** For each expression, its result from each release on, up to the next one named. */
type Recorded = Record<string, Record<string, string>>;

const RUBIES = ["3.1.2", "3.2.2", "3.2.4", "3.3.0", "3.3.3", "3.3.8", "3.4.1", "4.0.0"];
const GEMS = "3.1.0 3.1.1 3.1.2 3.1.3 3.1.4 3.1.5 3.1.6 3.1.7 3.1.8 3.1.9"
  .split(" ")
  .concat("3.2.0 3.2.1 3.2.2 3.2.3 3.3.0 3.3.1 4.0.0 4.0.1 4.1.0 4.1.1 4.1.2".split(" "));

/** Printed by each of `RUBIES`: Debian's 3.1.2 and 3.3.8 on x86-64, and ruby.wasm for the rest. */
const IN_RUBIES: Recorded = {
  "3.805.round(2, half: :even)": {
    "3.1.2": "3.8",
    "3.3.0": "3.81",
  },
  "[0.1, 0.2, 0.3].sum(0.0)": {
    "3.1.2": "0.6",
    "3.3.0": "0.6000000000000001",
  },
  'Float("1.")': {
    "3.1.2": "raises ArgumentError",
    "3.4.1": "1.0",
  },
  '"1.e2".to_f': {
    "3.1.2": "1.0",
    "3.4.1": "100.0",
  },
  "-5.floor(-20)": {
    "3.1.2": "0",
    "3.3.8": "-100000000000000000000",
  },
  "(10 ** 20).ceil(-1)": {
    "3.1.2": "100000000000000000010",
    "3.3.8": "100000000000000000000",
  },
  "0.1.ceil(15)": {
    "3.1.2": "0.1",
  },
};

/** Printed by each of `GEMS`, built from its tag for Ruby 3.1.2 on x86-64. */
const IN_GEMS: Recorded = {
  "BigDecimal(0.8)": {
    "3.1.0": "raises ArgumentError",
    "3.2.3": "0.8e0",
  },
  "BigDecimal(0.1 + 0.2)": {
    "3.1.0": "raises ArgumentError",
    "3.2.3": "0.3e0",
  },
  'BigDecimal("1.")': {
    "3.1.0": "raises ArgumentError",
    "3.1.9": "0.1e1",
  },
  'BigDecimal("1") / 3': {
    "3.1.0": "0.333333333333333333333333333333333333e0",
    "3.2.0": "0.33333333333333333333333333333333e0",
  },
  'BigDecimal("2") / BigDecimal("0.3")': {
    "3.1.0": "0.6666666666666666666666666667e1",
    "3.2.0": "0.66666666666666666666666666666667e1",
  },
  'BigDecimal("19.99") / 1.21': {
    "3.1.0": "0.1652066115702479338842975206611570248e2",
    "3.2.0": "0.16520661157024793388429752066116e2",
  },
  'BigDecimal("2e30") / 3': {
    "3.1.0": "0.666666666666666666666666666666666666667e30",
    "3.1.2": "0.666666666666666666666666666666666666666666666666666666666666666667e30",
    "3.2.0": "0.66666666666666666666666666666666666666666666667e30",
  },
  'BigDecimal("2e50") / 3': {
    "3.1.0": "0.66666666666666666666666666666666666666667e50",
    "3.1.1": "0.66666666666666666666666666666666666666666666666666666666667e50",
    "3.1.2":
      "0.66666666666666666666666666666666666666666666666666666666666666666666666666666666666666666666666666666666666666667e50",
    "3.2.0": "0.6666666666666666666666666666666666666666666666666666666666666666667e50",
  },
  '(BigDecimal("1") / 3).round(2)': {
    "3.1.0": "0.33e0",
  },
  'BigDecimal("1") + 1/3r': {
    "3.1.0": "0.1333333333e1",
    "3.2.3": "0.133333333333333333333333333333333e1",
  },
  'BigDecimal("1") / (3/7r)': {
    "3.1.0": "0.2333333331000000002333333331e1",
    "3.2.0": "0.233333333333333333333333333333332555555555555556e1",
  },
  'BigDecimal("0.333333333") == 1/3r': {
    "3.1.0": "true",
    "3.2.3": "false",
  },
  'BigDecimal("-4650079691.85").to_i': {
    "3.1.0": "-4650079692",
    "3.2.3": "-4650079691",
  },
  'BigDecimal("7.5").divmod(2)': {
    "3.1.1": "[0.3e1, 0.15e1]",
    "4.0.0": "[3, 0.15e1]",
  },
};

let explain: Awaited<ReturnType<typeof pinnedExplainer>>;

beforeAll(async () => {
  explain = await pinnedExplainer();
});

test.each<[RubyVersion, string, string, Grammar]>([
  ["3.3", "ruby", "RUBY_VERSION", RUBY_DISPUTES],
  ["4.0", "ruby", "RUBY_VERSION", RUBY_DISPUTES],
  ["3.3", "bigdecimal", 'require "bigdecimal"; BigDecimal::VERSION', GEM_DISPUTES],
])(
  "against Ruby %s, pinning its %s settles most disputes, and none wrongly",
  async (oracle, key, query, grammar) => {
    const disputed = generate(grammar, COUNT, SEED).filter(
      (source) => answerOf(explain(source, {})) === null,
    );
    const [[version], answers] = await Promise.all([
      mapInRuby(oracle, query, [key]),
      askRuby(oracle, disputed),
    ]);
    const settled = disputed
      .map((source, index) => ({
        source,
        ours: answerOf(explain(source, { [key]: version })),
        theirs: answers[index],
      }))
      .filter(({ ours }) => ours !== null);
    expect(settled.filter(({ ours, theirs }) => ours !== theirs)).toEqual([]);
    expect(settled.length / disputed.length).toBeGreaterThan(0.9);
  },
);

describe.each([
  ["ruby", RUBIES, IN_RUBIES],
  ["bigdecimal", GEMS, IN_GEMS],
])("recorded from each %s", (key, releases, recorded) => {
  test.each(Object.entries(recorded))("%s", (source, changes) => {
    let expected: string | null = null;
    for (const release of releases) {
      expected = changes[release] ?? expected;
      expect([release, answerOf(explain(source, { [key]: release }))]).toEqual([release, expected]);
    }
  });
});

test.each<[string, Versions, string | null]>([
  ["3.805.round(2, half: :even)", { ruby: "3.3" }, "3.81"],
  ["3.805.round(2, half: :even)", { ruby: "3.3.4" }, "3.81"],
  ["3.805.round(2, half: :even)", { ruby: "3.2.3" }, "3.8"],
  ["3.805.round(2, half: :even)", { ruby: "3.2.9" }, null],
  ['Float("1.")', { ruby: "3.3" }, "raises ArgumentError"],
  ['Float("1.")', { ruby: "3.4" }, "1.0"],
  ["-5.floor(-20)", { ruby: "3.3.5" }, null],
  ["-5.floor(-20)", { ruby: "3.3" }, null],
  ["-5.floor(-20)", { ruby: "3.3.10" }, "-100000000000000000000"],
  ["-5.floor(-12)", { ruby: "3.3.3" }, null],
  ["[0.1, 0.2, 0.3].sum(0.0)", { ruby: "3.4.9" }, "0.6000000000000001"],
  ["[0.1, 0.2, 0.3].sum(0.0)", { ruby: "3.4.10" }, null],
  ["[0.1, 0.2, 0.3].sum(0.0)", { ruby: "4.0" }, null],
  ["0.1.ceil(15)", { ruby: "3.3.4" }, "0.1"],
  ["0.1.ceil(15)", { ruby: "4.0.6" }, null],
  ["BigDecimal(0.8)", { bigdecimal: "3.1" }, "raises ArgumentError"],
  ["BigDecimal(0.8)", { bigdecimal: "3.2" }, null],
  ["BigDecimal(0.8)", { ruby: "3.3.4" }, null],
  ['BigDecimal("1") / 3', { ruby: "3.3.4" }, null],
  ['BigDecimal(3) / BigDecimal("5.9999999999999999999999999999999997438")', { bigdecimal: "3.1.1" }, null],
  ["92569119180.div(-208.445)", { ruby: "3.3.3" }, null],
])("%s with %j is %s", (source, versions, expected) => {
  expect(answerOf(explain(source, versions))).toBe(expected);
});

test.each<Versions>([
  { ruby: "3.0.7", bigdecimal: "3.0.2" },
  { ruby: "4.1.0", bigdecimal: "4.2.0" },
  { ruby: "3.30", bigdecimal: "3.1.10" },
  { ruby: "3.4.0-preview1", bigdecimal: "3.1.8-java" },
  { ruby: "jruby-9.4.8.0", bigdecimal: "3.1.8" },
  { ruby: "", bigdecimal: "" },
])("%j settles nothing", (versions) => {
  for (const source of DISPUTED) expect(explain(source, versions)).toEqual(explain(source, {}));
});

test("only a settled result has a note", () => {
  const noteOn = (source: string) => explain(source, { ruby: "3.3.4", bigdecimal: "3.1.8" }).note;
  expect(noteOn("3.805.round(2, half: :even)")).toBe(
    "This is the result in Ruby 3.3.4; other versions differ.",
  );
  expect(noteOn("BigDecimal(0.8)")).toBe("This is the result in bigdecimal 3.1.8; other versions differ.");
  expect(noteOn("0.1.ceil(15)")).toBe("This is the result in Ruby 3.3.4; other versions may differ.");
  expect(noteOn("2.5.round(half: :even)")).toBeUndefined();
});
