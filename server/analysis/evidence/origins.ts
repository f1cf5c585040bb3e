// What one input is, by itself: what the code shows, and else what its names suggest.
import type { Semantics } from "../evaluation/semantics";
import type { Input, Term } from "../flow/terms";
import { isMoney, type Naming, namingOf, suggests } from "./names";

export interface Origin extends Naming {
  /** A `decimal` is one that somebody wrote. `whole` is an amount, and `count` a number of things. */
  kind: "decimal" | "whole" | "count" | "scale" | "measured" | "unknown";
  grade: "shown" | "guessed";
  /** What the arithmetic around it shows, as in "is scaled by 100". */
  inferred?: string | undefined;
}

export function originOf(input: Input, { everyNumberIsFloat }: Semantics): Origin {
  const naming = namingOf(input);
  const { sense, name, seemsMeasured } = naming;
  const { shown } = input;
  const origin = (kind: Origin["kind"], grade: Origin["grade"] = "shown"): Origin => ({
    kind,
    grade,
    sense,
    name,
    seemsMeasured,
  });
  switch (shown) {
    case "parsed":
    case "converted":
    case "coerced": {
      // Text from outside is written, whatever its name.
      const isWritten = input.isFromText === true && suggests(input, "text");
      if (shown !== "parsed" && !input.isFromText && !isMoney(naming) && suggests(input, "moment"))
        return origin("measured", "guessed");
      if (sense === "minor-units") return origin("whole", "guessed");
      if (sense === "count" && shown !== "parsed") return origin("count", "guessed");
      // Where every number is a float, a conversion is as often given a BigInt, or a number already.
      const isWeak =
        shown === "coerced" || (shown === "converted" && everyNumberIsFloat && !input.isFromText);
      const grade = isWeak && sense !== "money" ? "guessed" : "shown";
      return { ...origin("decimal", grade), seemsMeasured: seemsMeasured && !isWritten };
    }
    case "decimal":
    case "scale":
    case "measured":
    case "count":
      return origin(shown);
    case "whole":
      return origin(sense === "count" ? "count" : "whole");
    default:
      if (sense === "minor-units") return origin("whole", "guessed");
      if (sense === "count" || sense === "scale") return origin(sense, "guessed");
      if (sense === undefined && suggests(input, "index")) return origin("count", "guessed");
      return origin(
        sense && (everyNumberIsFloat || input.type === "float") ? "decimal" : "unknown",
        "guessed",
      );
  }
}

/** The length of a list, or the number of rows. */
export function isSize(term: Term): boolean {
  return term.kind === "input" && term.shown === "count" && term.steps.some(({ kind }) => kind === "counted");
}
