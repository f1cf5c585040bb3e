// A message claims that some inputs give some result. Each claim is run, in real Node and real Ruby.
import { expect, test } from "vitest";
import { findingsIn } from "../support/cursor";
import { runInNode } from "../support/node";
import { runInRuby } from "../support/ruby";

/** The groups of `claim` are the inputs, and last the result that `program` must give for them. */
type Row = [rule: string, source: string, claim: RegExp, program: (...inputs: string[]) => string];

const ROWS: Record<string, Row[]> = {
  javascript: [
    [
      "unrounded-amount",
      "o.feeCents = parseFloat(t) * 100",
      /= (\S+), .* is (\S+), on paper/,
      (t) => `parseFloat("${t}") * 100`,
    ],
    [
      "float-noise",
      "`${parseFloat(a) - parseFloat(b)}`",
      /= (\S+) and .* = (\S+), .* is (\S+), on paper/,
      (a, b) => `${a} - ${b}`,
    ],
    [
      "float-noise",
      "f = (a, b) => (a * 100 + b * 100) / 100",
      /= (\S+) and b = (\S+), .* is (\S+), on paper/,
      (a, b) => `(${a} * 100 + ${b} * 100) / 100`,
    ],
    ["number-text", 'String(n).split(".")[1].length', /= (\S+), the text is "(.+?)"/, (n) => n],
    [
      "dropped-fraction",
      "parseInt(form.price, 10)",
      /= (\S+) this is (\d+)/,
      (text) => `parseInt("${text}", 10)`,
    ],
    [
      "non-finite",
      "Math.round(done / (total ?? 0))",
      /= (\S+) and .* is (\w+), and/,
      (done) => `${done} / 0`,
    ],
    [
      "float-truncation",
      "Math.floor(Math.log(n) / Math.LN10)",
      /= (\d+), .* is (\S+), so/,
      (n) => `Math.log(${n}) / Math.LN10`,
    ],
    [
      "float-truncation",
      "Math.ceil(Math.log(n) / Math.log(5))",
      /= (\d+), .* gives (\d+)/,
      (n) => `Math.ceil(Math.log(${n}) / Math.log(5))`,
    ],
    [
      "float-step",
      "(size / tick) % 1 === 0",
      /= (\S+) and tick = (\S+), .* is (\S+), on paper/,
      (size, tick) => `${size} / ${tick}`,
    ],
    [
      "surprising-rounding",
      "Math.round(parseFloat(t) * 100) / 100",
      /= (\S+), .*100\) is (\d+), on paper/,
      (t) => `Math.round(${t} * 100)`,
    ],
    [
      "unsafe-integer",
      "epoch * 1e9 + nanos",
      /= (\d+) and nanos = (\d+), .* stored as (\d+)/,
      (epoch, nanos) => `BigInt(${epoch} * 1e9 + ${nanos})`,
    ],
  ],
  ruby: [
    [
      "float-noise",
      '"#{rows.sum { |row| Float(row) }}"',
      /= (\[.*?\]), .* is (\S+), on paper/,
      (rows) => `${rows}.sum`,
    ],
    [
      "decimal-to-float",
      "rate = BigDecimal(t)\n(net_cents * rate.fdiv(100)).round",
      /= (\d+) and rate = (\S+), .* gives (\d+), on paper/,
      (net, rate) => `(${net} * BigDecimal("${rate}").fdiv(100)).round`,
    ],
    [
      "decimal-to-float",
      "def f(t, n)\nprice = BigDecimal(t)\nprice.to_f * n\nend",
      /= (\S+) and n = (\d+), .* is (\S+), on paper/,
      (price, n) => `BigDecimal("${price}").to_f * ${n}`,
    ],
    ["number-text", "rand.to_s[2..]", /as (\S+) is "(.+?)"/, (number) => number],
    [
      "non-finite",
      "Math.log10(rows.size).floor",
      /= (\d+), .* (raises \w+)/,
      (size) => `Math.log10(${size}).floor`,
    ],
    ["integer-division", "(fee_cents / 100).to_f", /= (\d+), .* is (\d+), not/, (cents) => `${cents} / 100`],
    [
      "float-truncation",
      "n.zero? ? 0 : (Math.log(n) / Math.log(10)).floor",
      /= (\d+), .* is (\S+), so/,
      (n) => `Math.log(${n}) / Math.log(10)`,
    ],
    [
      "float-time",
      "start_time + ms / 1000.0",
      /= (\d+), .* nsec (\d+)/,
      (ms) => `(Time.utc(2020) + ${ms} / 1000.0).nsec`,
    ],
    [
      "float-time",
      "start_time - ms / 1000.0",
      /= (\d+), .* nsec (\d+)/,
      (ms) => `(Time.utc(2020) - ${ms} / 1000.0).nsec`,
    ],
    [
      "float-time",
      "Time.at(created_at.to_f)",
      /= (\S+), this makes nsec (\d+)/,
      (at) => `Time.at(Time.at(${at}r).to_f).nsec`,
    ],
  ],
};

test.each(Object.entries(ROWS))("each claim about %s holds", async (languageId, rows) => {
  const claims = rows.map(([rule, source, claim, program]) => {
    const messages = findingsIn(languageId, source, {}, true).flatMap((found) =>
      found.rule === rule ? found.message : [],
    );
    const groups = messages
      .map((message) => claim.exec(message))
      .find(Boolean)
      ?.slice(1);
    expect(groups, `${source}: ${messages.join()}`).toBeDefined();
    return { program: program(...groups!.slice(0, -1)), result: groups!.at(-1) };
  });
  const programs = claims.map(({ program }) => program);
  const results =
    languageId === "ruby"
      ? await runInRuby("3.3", programs, 'require "bigdecimal"')
      : programs.map((program) => runInNode(program).replace(/n$/, ""));
  expect(claims.map(({ program }, index) => ({ program, result: results[index] }))).toEqual(claims);
});
