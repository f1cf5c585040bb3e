import { type Column, storedAs } from "../../../../project/tables";
import type { Span } from "../../../../syntax/expression";

/** Active Record casts a decimal with no places as it does an integer: by cutting, on the way in and out. */
export function column(name: string, declared: string, { start, end }: Span, places?: number): Column {
  const stored = storedAs(declared) === "decimal" && places === 0 ? "integer" : storedAs(declared);
  return { start, end, name, declared, stored, gives: stored === "other" ? "unknown" : stored, places };
}
