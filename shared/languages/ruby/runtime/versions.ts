import { decline, outcomeOf } from "../../../runtime/model";
import type { Outcome, Value } from "../../../runtime/value";
import { inspect } from "./inspect";

export const BY_VERSION = "The result depends on the version of Ruby.";
export const BY_GEM = "The result depends on the version of the bigdecimal gem.";
export const BY_PLATFORM = "The result depends on the version of Ruby and on the platform.";

/** Runs an operation as each version would, and declines for `reason` unless all end alike. */
export function agreed<Variant, Answer extends Value>(
  reason: string,
  [first, second]: [Variant, Variant],
  run: (variant: Variant) => Answer,
): Answer {
  if (signature(outcomeOf(() => run(first))) !== signature(outcomeOf(() => run(second)))) decline(reason);
  return run(first);
}

function signature(outcome: Outcome): string {
  if (outcome.status === "known") return inspect(outcome.value) ?? decline();
  return outcome.status === "raises" ? outcome.error : "";
}
