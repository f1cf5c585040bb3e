import { runInNewContext } from "node:vm";
import { mapInRuby, type RubyVersion } from "../support/ruby";

/** Each expression's result as `floatlens explain` would print it; `undefined` where the oracle cannot run it. */
export type Answers = (string | undefined)[];

const NEEDS_BIGDECIMAL = /BigDecimal|to_d/;

async function evaluateInRuby(version: RubyVersion, sources: string[]): Promise<string[]> {
  const prelude = version === "4.0" ? "" : 'require "bigdecimal"; require "bigdecimal/util"';
  try {
    return await mapInRuby(version, "eval(input).inspect", sources, prelude);
  } catch (error) {
    // Ruby 3.1's bigdecimal aborts on some remainders, so find the expression and keep the rest.
    if (!String(error).includes("[BUG]")) throw error;
    if (sources.length === 1) return ["aborts"];
    const half = sources.length >> 1;
    return [
      ...(await evaluateInRuby(version, sources.slice(0, half))),
      ...(await evaluateInRuby(version, sources.slice(half))),
    ];
  }
}

export async function askRuby(version: RubyVersion, sources: string[]): Promise<Answers> {
  const canRun = (source: string) => version !== "4.0" || !NEEDS_BIGDECIMAL.test(source);
  const answers = await evaluateInRuby(
    version,
    sources.map((source) => (canRun(source) ? source : "nil")),
  );
  return sources.map((source, index) => (canRun(source) ? answers[index] : undefined));
}

function printed(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  return Object.is(value, -0) ? "-0" : String(value);
}

export function askNode(sources: string[]): Answers {
  const evaluate = runInNewContext("(source) => eval(`(${source})`)");
  return sources.map((source) => {
    try {
      return printed(evaluate(source));
    } catch (error) {
      return `raises ${(error as Error).name}`;
    }
  });
}
