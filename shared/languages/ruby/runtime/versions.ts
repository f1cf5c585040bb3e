import { decline, outcomeOf, type Result, resume, certain } from "../../../runtime/model";
import type { Outcome, Value } from "../../../runtime/value";
import { inspect } from "./inspect";

export const BY_VERSION = "The result depends on the version of Ruby.";
export const BY_GEM = "The result depends on the version of the bigdecimal gem.";
export const BY_PLATFORM = "The result depends on the version of Ruby and on the platform.";

/** Runs an operation as each version would, and declines for `reason` unless all end alike. */
export function agreed<Variant>(
  reason: string,
  variants: Variant[],
  run: (variant: Variant) => Result,
): Value {
  const outcomes = variants.map((variant) => outcomeOf(() => run(variant)));
  const [first = decline(), ...others] = outcomes;
  const unknown = outcomes.find(({ status }) => status === "unknown");
  if (!unknown && others.some((other) => signature(other) !== signature(first))) decline(reason);
  return certain(resume(unknown ?? first));
}

function signature(outcome: Outcome): string {
  if (outcome.status === "known") return inspect(outcome.value) ?? decline();
  return outcome.status === "raises" ? outcome.error : "";
}
