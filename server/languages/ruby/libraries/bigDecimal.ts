import type { RoundingMode } from "../../../../shared/numbers/fraction";
import type { Row } from "../../../analysis/library/library";
import { type ValueOf, wholeNumber } from "../../../analysis/library/meaning";
import { reader } from "../../../analysis/library/readers";
import { definitionOf, type Expression, wordOf } from "../../../syntax/expression";

const MODES = new Map<string, RoundingMode>([
  ["up", "away-from-zero"],
  ["down", "toward-zero"],
  ["truncate", "toward-zero"],
  ["ceiling", "ceiling"],
  ["ceil", "ceiling"],
  ["floor", "floor"],
  ["half_up", "half-up"],
  ["default", "half-up"],
  ["half_down", "half-down"],
  ["half_even", "half-even"],
  ["banker", "half-even"],
]);

/** For a symbol such as `:down`, or a constant such as `BigDecimal::ROUND_DOWN`. */
export function modeNamedBy(argument: Expression): RoundingMode | undefined {
  const given = definitionOf(argument);
  const constant = "name" in given ? /(?:^|::)ROUND_(\w+)$/.exec(given.name)?.[1] : undefined;
  return MODES.get(constant?.toLowerCase() ?? wordOf(given) ?? "");
}

function asksForRounding(precision: Expression | undefined, valueOf: ValueOf): boolean {
  return precision !== undefined && wholeNumber(valueOf(precision)) !== 0;
}

export const BIG_DECIMAL: Row[] = [
  [
    "BigDecimal() .to_d",
    reader(
      "conversion",
      ({ operands: [operand, precision], valueOf }) =>
        operand && !asksForRounding(precision, valueOf) && { operand, target: "decimal" },
    ),
  ],
  ["BigDecimal() .to_d", reader("source", ({ operands: [from] }) => ({ gives: "decimal", from }))],
  [".frac", reader("source", () => ({ gives: "decimal" }))],
  [
    ".round",
    reader("rounding", ({ operands: [operand, count, modeArgument], valueOf }) => {
      const mode = modeArgument && modeNamedBy(modeArgument);
      // With a mode, even 0 places give a BigDecimal and no Integer.
      const places = wholeNumber(valueOf(count)) ?? 0;
      return operand && mode && { operand, mode, precision: places > 0 ? { places } : undefined };
    }),
  ],
];
