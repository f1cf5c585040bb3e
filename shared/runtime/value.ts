import type { Decimal } from "../numbers/decimal";
import type { Fraction } from "../numbers/fraction";

/** A value of either language. */
export type Value =
  | { type: "float"; value: number }
  /** Ruby's Integer, or a BigInt. */
  | { type: "integer"; value: bigint }
  | { type: "rational"; value: Fraction }
  | { type: "decimal"; value: Decimal }
  | { type: "string"; value: string }
  | { type: "symbol"; value: string }
  | { type: "boolean"; value: boolean }
  /** Ruby's `nil`, or `null`. */
  | { type: "nil" }
  | { type: "array"; elements: Value[] }
  /** Only the fraction of a second is kept: the rest may depend on the time zone. */
  | { type: "time"; subsecond: Fraction }
  /** `Math`, `Float`, `Number` and the like. */
  | { type: "module"; name: string };

export interface Known {
  status: "known";
  value: Value;
  /** The last digits depend on the platform's maths library. */
  approximate?: boolean;
  /** A sentence on how the result depends on the version or the platform. */
  note?: string;
}

export interface Raised {
  status: "raises";
  /** The error's class. */
  error: string;
  note?: string;
}

export interface Unknown {
  status: "unknown";
  /** A sentence for the user, where there is more to say than "not constant": a limit, or versions that disagree. */
  reason?: string;
  /** A sentence on what the model lacks. Unlike a reason, it is given only to a user who asks. */
  gap?: string;
}

export type Outcome = Known | Raised | Unknown;

export const UNKNOWN: Unknown = { status: "unknown" };

export function known(value: Value): Known {
  return { status: "known", value };
}
