import { javascriptRuntime } from "../../languages/javascript/runtime";
import type { NumberLanguageId } from "../../languages/numberLanguage";
import { rubyRuntime } from "../../languages/ruby/runtime";
import { float, integer, string } from "../../runtime/bounded";
import { certain, outcomeOf, resume } from "../../runtime/model";
import type { Invocation, Runtime } from "../../runtime/runtime";
import type { Outcome, Value } from "../../runtime/value";

export interface RoundingTask {
  /** The number as source code, and its value. */
  code: string;
  value: Value;
  places: number;
  /** Present where significant digits were asked for. `places` is then what leaves that many. */
  digits?: number | undefined;
}

export interface RoundingMethod {
  name: string;
  code: string;
  outcome: Outcome;
}

function rubyMethods({ code, value, places, digits }: RoundingTask): RoundingMethod[] {
  const send = (name: string, half?: string): RoundingMethod => ({
    name: half ? `${name}, half: :${half}` : name,
    code: `${code}.${name}(${places}${half ? `, half: :${half}` : ""})`,
    outcome: rubyRuntime.invoke({
      form: "method",
      name,
      receiver: value,
      args: [integer(places)],
      options: half ? new Map([["half", { type: "symbol", value: half }]]) : undefined,
    }),
  });
  const format = (template: string): RoundingMethod => ({
    name: `format %${template.slice(-1)}`,
    code: `format("${template}", ${code})`,
    outcome: rubyRuntime.invoke({ form: "function", name: "format", args: [string(template), value] }),
  });
  const fixed = places < 0 ? [] : [`%.${places}f`];
  const templates = digits ? [`%.${digits}g`, `%.${digits - 1}e`] : fixed;
  return [
    send("round"),
    send("round", "even"),
    send("round", "down"),
    ...templates.map(format),
    ...["floor", "ceil", "truncate"].map((name) => send(name)),
  ];
}

function javascriptMethods({ code, value, places, digits }: RoundingTask): RoundingMethod[] {
  const print = (name: string, count: number): RoundingMethod => ({
    name,
    code: `(${code}).${name}(${count})`,
    outcome: javascriptRuntime.invoke({ form: "method", name, receiver: value, args: [float(count)] }),
  });
  const step = (form: Invocation["form"], receiver: Value, name: string, argument: Value): Value =>
    certain(resume(javascriptRuntime.invoke({ form, name, receiver, args: [argument] })));
  const scale = Number(`1e${Math.abs(places)}`);
  const [there, back] = places < 0 ? ["/", "*"] : ["*", "/"];
  const viaMath = (name: string): RoundingMethod => ({
    name: `Math.${name}`,
    code: places === 0 ? `Math.${name}(${code})` : `Math.${name}(${code} ${there} ${scale}) ${back} ${scale}`,
    outcome: outcomeOf(() => {
      const scaled = step("binary", value, there, float(scale));
      return step(
        "binary",
        step("method", { type: "module", name: "Math" }, name, scaled),
        back,
        float(scale),
      );
    }),
  });
  const fixed = places < 0 ? [] : [print("toFixed", places)];
  const printed = digits ? [print("toPrecision", digits), print("toExponential", digits - 1)] : fixed;
  return [...printed, ...["round", "floor", "ceil", "trunc"].map(viaMath)];
}

/** The usual ways to round in each language. */
export const ROUNDING: Record<
  NumberLanguageId,
  { runtime: Runtime; methods(task: RoundingTask): RoundingMethod[] }
> = {
  ruby: { runtime: rubyRuntime, methods: rubyMethods },
  javascript: { runtime: javascriptRuntime, methods: javascriptMethods },
};
