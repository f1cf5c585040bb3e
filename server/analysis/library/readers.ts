// The readers that rows of every language use.
import type { RoundingMode } from "../../../shared/numbers/fraction";
import { constructOf, type Expression, receiversOf } from "../../syntax/expression";
import type { Reader, Reading } from "./library";
import {
  type Comparison,
  type Conversion,
  type Meaning,
  type MeaningKind,
  type Meanings,
  type Operator,
  OPPOSITE,
  type Order,
  type Product,
  type Relation,
  type Replacing,
} from "./meaning";

export function reader<Kind extends MeaningKind>(
  kind: Kind,
  read: (reading: Reading) => Meanings[Kind] | false | undefined,
): Reader {
  return {
    kind,
    read(reading) {
      const fields = read(reading);
      return fields ? ({ kind, ...fields } as Meaning) : undefined;
    },
  };
}

export function imported(plain: Reader): Reader {
  return { ...plain, isImported: true };
}

/** The spellings of methods with these names. */
export function methods(names: string): string {
  return names.replace(/\S+/g, ".$&");
}

/** What a test's matcher asserts. */
export function matching(
  left: Expression | undefined,
  relation: Order,
  right: Expression | undefined,
  { isNegated = false, matchesNaN = false },
): Comparison | undefined {
  return (
    left &&
    right && { relation: isNegated ? OPPOSITE[relation] : relation, left, right, matcher: true, matchesNaN }
  );
}

export function calculates(operator: Operator): Reader {
  const kind = operator === "/" ? "division" : /%|mod/.test(operator) ? "remainder" : "arithmetic";
  return reader(
    kind,
    ({ operands: [left, right, more] }) => left && right && !more && { operator, left, right },
  );
}

export function compares(relation: Relation, matchesNaN = false): Reader {
  return reader(
    "comparison",
    ({ operands: [left, right, more] }) => left && right && !more && { relation, left, right, matchesNaN },
  );
}

type OfOne = "negation" | "magnitude" | "squareRoot" | "probe" | "serialising" | "same";

/** For a meaning that concerns the first operand alone. */
export function ofFirst(kind: OfOne): Reader {
  return reader(kind, ({ operands: [operand] }) => operand && { operand });
}

export function converts(target: Conversion["target"], takes?: Conversion["takes"]): Reader {
  return reader(
    "conversion",
    ({ operands: [operand, more] }) => operand && !more && { operand, target, takes },
  );
}

export function roundsToInteger(mode: RoundingMode): Reader {
  return reader(
    "rounding",
    ({ operands: [operand, more] }) => operand && !more && { operand, mode, precision: { places: 0 } },
  );
}

export function picks(rank: Meanings["extreme"]["rank"]): Reader {
  return reader(
    "extreme",
    ({ operands }) => (rank === "middle" ? operands.length === 3 : operands.length > 0) && { rank, operands },
  );
}

export function gives(product: Product): Reader {
  return reader("source", () => ({ gives: product }));
}

/** A method of text that gives text, and whose first argument is what it takes out. */
export const cleansText = reader("source", ({ operands: [from, removed] }) => ({
  gives: "text",
  from,
  removed,
}));

export function replacesText(reach: Replacing["reach"], takesReplacement = true): Reader {
  return reader("source", ({ call, operands: [from, removed, more] }) => {
    const isPlain = !call.block && takesReplacement === (more !== undefined);
    return { gives: "text", from, removed, ...(isPlain && { replaces: { by: more, reach } }) };
  });
}

export const printsInFull = reader("formatting", ({ operands }) => operands.length === 1 && { fields: [] });

export const fallsBack = reader(
  "fallback",
  ({ operands: [value, fallback] }) => value && fallback && { value, fallback },
);

/** `a && b` is a number only where it is `b`. */
export const givesRight = reader("same", ({ operands: [, operand] }) => operand && { operand });

export const indexes = reader(
  "member",
  ({ operands: [owner, key, more] }) => owner && key && !more && { owner, key },
);

export const appends = reader(
  "append",
  ({ operands: [list, element] }) => list && element && { list, element },
);

/** For a call whose callback is its block, or else its first argument. */
export function overList(kind: "element" | "selection" | "mapping"): Reader {
  return reader(kind, ({ call, operands }) => {
    // In `angular.forEach(list, (item) => …)`, the receiver only owns the function.
    const isOwned =
      kind !== "element" &&
      !constructOf(operands[1], "routine") &&
      constructOf(operands[2], "routine") !== undefined;
    const [list, argument] = operands.slice(isOwned ? 1 : 0);
    return list && { list, callback: call.block ?? argument };
  });
}

export function takesLogarithm(isNatural: boolean): Reader {
  return reader(
    "logarithm",
    ({ operands: [operand, base] }) => operand && { operand, isNatural: isNatural && !base },
  );
}

export function seeksPoint(gives: Meanings["pointSearch"]["gives"]): Reader {
  return reader("pointSearch", ({ operands: [text, sought], valueOf }) => {
    const value = valueOf(sought);
    return text && value?.type === "string" && value.value === "." && { text, gives };
  });
}

export const givesChance = reader("source", ({ operands }) => operands.length === 0 && { gives: "chance" });

export const copies = reader("same", ({ operands: [operand] }) => operand && { operand, copies: true });

export const reduces = reader(
  "fold",
  ({ operands: [list, callback, initial] }) => list && callback && { list, callback, initial },
);

/** A member, with what to give where there is none. */
export const fetches = reader(
  "member",
  ({ operands: [owner, key, fallback] }) => owner && key && { owner, key, fallback },
);

/** For the calls on a chain of members that has the service's name in it, as `this.stripe.charges.create` has. */
export function paysThrough(service: string): Reader {
  const isService = (owner: Expression): boolean =>
    "name" in owner && owner.name.toLowerCase() === service.toLowerCase();
  return reader("payment", ({ call }) => receiversOf(call).some(isService) && { service });
}
