import type { Semantics } from "../evaluation/semantics";
import type { Input, Term } from "./terms";
import { saysIndex, saysMeasured, saysMoment, saysText, type Sense, senseOf } from "../../vocabulary";

/** Evidence is shown by the code, or guessed from a name. */
export type Grade = "shown" | "guessed";

export interface Origin {
  /** A `decimal` is one that somebody wrote. `whole` is an amount, and `count` a number of things. */
  kind: "decimal" | "whole" | "count" | "scale" | "measured" | "unknown";
  grade: Grade;
  /** What its names suggest, and the name that does. */
  sense: Sense | undefined;
  name: string | undefined;
  /** Its names speak of clocks, colours or geometry, where a last digit harms no one. */
  seemsMeasured: boolean;
}

export function isMoney({ sense }: Pick<Origin, "sense">): boolean {
  return sense === "money" || sense === "perhaps-money" || sense === "minor-units";
}

/** Minor units anywhere on the way decide; otherwise the last name that suggests anything. */
export function namingOf({ names }: Term): Pick<Origin, "sense" | "name" | "seemsMeasured"> {
  const name =
    names.find((each) => senseOf(each) === "minor-units") ?? names.findLast((each) => senseOf(each));
  const sense = name === undefined ? undefined : senseOf(name);
  return {
    sense,
    name,
    seemsMeasured: sense !== "money" && sense !== "minor-units" && names.some(saysMeasured),
  };
}

/** What is shown beats what is guessed. */
export function originOf(input: Input, { everyNumberIsFloat }: Semantics): Origin {
  const naming = namingOf(input);
  const { sense, name, seemsMeasured } = naming;
  const { shown, names } = input;
  const origin = (kind: Origin["kind"], grade: Grade = "shown"): Origin => ({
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
      const isWritten = input.isFromText === true && names.some(saysText);
      if (shown !== "parsed" && !input.isFromText && !isMoney(naming) && names.some(saysMoment))
        return origin("measured");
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
      if (sense === undefined && names.some(saysIndex)) return origin("count", "guessed");
      return origin(
        sense && (everyNumberIsFloat || input.type === "float") ? "decimal" : "unknown",
        "guessed",
      );
  }
}
