// A witness is a claim about a program: with this input it gives that. So each is run, in real Node and real Ruby.
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "../../shared/limits";
import { findingsIn } from "../support/cursor";
import { runInNode } from "../support/node";
import { runInRuby } from "../support/ruby";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 300);

/** Each program is a function of `text` and `flag`, whose steps change `v`. */
const LANGUAGES = {
  javascript: {
    steps: [
      "v *= 100;",
      "v = v * 10;",
      "v += 0.1;",
      "v = hundredfold(v);",
      "if (flag) v *= 100;",
      "if (flag) { v = v * 100; } else { v = v * 1000; }",
      "v = flag ? v * 100 : v;",
      "if (!flag) v *= 10;",
      "v = Math.max(v, 1);",
      "v = Math.abs(-v);",
      "v = v || 0;",
      "v = Math.round(v);",
      "({ v } = { v: v * 100 });",
      "[, v] = [0, v / 10];",
      "v = new Box(v).scaled;",
      "v = [v, v].reduce((sum, each) => sum + each, 0);",
      "v = scaled(v);",
      "v = scaled(v, 10);",
    ],
    program: (steps: string[], cut: string) => `
      const hundredfold = (n) => n * 100;
      function scaled(n, by = 100) { return n * by; }
      class Box { constructor(n) { this.n = n; } get scaled() { return this.n * 100; } }
      function run(text, flag) { let v = parseFloat(text); ${steps.join(" ")} return Math.${cut}(v); };`,
    run: async (calls: string[]) => calls.map((call) => runInNode(call)),
  },
  ruby: {
    steps: [
      "v *= 100",
      "v = v * 10",
      "v += 0.1",
      "v = hundredfold(v)",
      "v *= 100 if flag",
      "if flag then v = v * 100 else v = v * 1000 end",
      "v = unless flag then v * 100 else v end",
      "v = [v, 1].max",
      "v = (-v).abs",
      "v ||= 0",
      "v = v.round",
      "_, v = 0, v / 10.0",
      "v = { v: v * 100 }[:v]",
      "v = [v, v, v].sum",
      "v = [v, v].inject(:+)",
      "v = scaled(v)",
      "v = scaled(v, by: 10)",
    ],
    program: (steps: string[], cut: string) => `
      extend self
      def hundredfold(n) = n * 100
      def scaled(n, by: 100) = n * by
      def run(text, flag)
        v = Float(text)
        ${steps.join("\n")}
        v.${cut}
      end`,
    run: (calls: string[]) => runInRuby("3.3", calls),
  },
};

test.each(Object.entries(LANGUAGES))(
  "each witness in %s gives what its message says",
  async (languageId, { steps, program, run }) => {
    // To count how many values go wrong would take most of the time, and no count is checked here.
    const counting = vi.spyOn(LIMITS as { fullSweeps: number }, "fullSweeps", "get").mockReturnValue(0);
    onTestFinished(() => counting.mockRestore());
    const programs = fc
      .sample(
        fc.tuple(
          fc.array(fc.constantFrom(...steps), { minLength: 1, maxLength: 4 }),
          fc.constantFrom("floor", "ceil"),
        ),
        { seed: 11, numRuns: RUNS, unbiased: true },
      )
      .map(([chosen, cut]) => program(chosen, cut));
    const claims = [...new Set(programs)].flatMap((source) =>
      findingsIn(languageId, source).flatMap(({ message }) => {
        const [, input, computed, onPaper] =
          /^\w+\(text\) = ([\d.]+) .*?gives (\d+), on paper (\d+)/.exec(message) ?? [];
        return input ? { source, message, input, computed, onPaper } : [];
      }),
    );
    const results = await run(
      claims.map(
        ({ source, input }) => `${source}\n[run("${input}", true), run("${input}", false)].join(" ")`,
      ),
    );
    claims.forEach(({ source, message, computed, onPaper }, index) => {
      expect(results[index]!.split(/[" ]/), `${message}\n${source}`).toContain(computed);
      expect(computed).not.toBe(onPaper);
    });
    expect(claims.length).toBeGreaterThan(RUNS / 4);
  },
);
