import type { Outcome, Value } from "./value";

/**
 * How an operation is spelled. Operators have their left or only operand as the receiver.
 * - `binary`: `a + b`; `unary`: `-a`, `~a`, `!a`
 * - `method`: `a.round(2)`, and in Ruby `a.abs`
 * - `function`: `Float("1")`, `parseInt("1")`
 * - `property`: `Float::MAX`, `Math.PI`
 * - `index`: `a[0]`, named "[]"
 * - `new`: JavaScript's `new Decimal(1)`
 */
export type CallForm = "binary" | "unary" | "method" | "function" | "property" | "index" | "new";

/** What a project pins, by name: `{ ruby: "3.3.4", bigdecimal: "3.1.8" }`. Any of it may be missing. */
export type Versions = Readonly<Record<string, string>>;

export interface Invocation {
  form: CallForm;
  name: string;
  receiver?: Value | undefined;
  args: Value[];
  /** Ruby's keyword arguments. */
  options?: ReadonlyMap<string, Value> | undefined;
  /** These may settle a result on which versions disagree. */
  versions?: Versions | undefined;
}

/** A model of a language's built-in numerics. It never throws, never guesses, and keeps to `LIMITS`. */
export interface Runtime {
  /** A name that the file does not declare: `Math`, `Float`, `NaN`. */
  global(name: string): Outcome;
  invoke(invocation: Invocation): Outcome;
  /** As the language's console shows it; `undefined` where that cannot be known, as for a Time. */
  inspect(value: Value): string | undefined;
  /** "Float", "BigInt" and so on. */
  typeName(value: Value): string;
}
