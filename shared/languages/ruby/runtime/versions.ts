import { decline, outcomeOf } from "../../../runtime/model";
import type { Outcome, Value } from "../../../runtime/value";
import { inspect } from "./inspect";

export const BY_VERSION = "The result depends on the version of Ruby.";
export const BY_GEM = "The result depends on the version of the bigdecimal gem.";
export const BY_PLATFORM = "The result depends on the version of Ruby and on the platform.";

/** Runs an operation as each version would, and declines for `reason` unless all end alike. */
function agreed<Variant, Answer extends Value>(
  reason: string,
  [first, second]: [Variant, Variant],
  run: (variant: Variant) => Answer,
): Answer {
  if (signature(outcomeOf(() => run(first))) !== signature(outcomeOf(() => run(second)))) decline(reason);
  return run(first);
}

/** For a trait that some versions have. Where it is not known, the answers with and without it must agree. */
export function eitherWay<Answer extends Value>(
  reason: string,
  trait: boolean | undefined,
  run: (trait: boolean) => Answer,
): Answer {
  return trait === undefined ? agreed(reason, [false, true], run) : run(trait);
}

/** Equal for outcomes that end alike. */
export function signature(outcome: Outcome): string {
  if (outcome.status === "known") return inspect(outcome.value) ?? decline();
  return outcome.status === "raises" ? outcome.error : "";
}
