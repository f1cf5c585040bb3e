import { float } from "../../runtime/bounded";
import { certain, outcomeOf, resume } from "../../runtime/model";
import type { Invocation } from "../../runtime/runtime";
import type { Value } from "../../runtime/value";
import type { RoundingMethod, RoundingTask } from "../numberLanguage";
import { javascriptRuntime } from "./runtime";

export function roundings({ code, value, places, digits }: RoundingTask): RoundingMethod[] {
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
