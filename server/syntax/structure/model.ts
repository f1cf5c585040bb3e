// How values get from one expression to another, in terms that hold in every language.
import type { Expression, ImportedName, Span } from "../expression";

export interface DeclaredType extends Span {
  /** Its name, then what each alias stands for: `["Cents", "number"]`. */
  names: string[];
  /** Where the last of those names comes from. */
  imported?: ImportedName | undefined;
  member(name: string): DeclaredType | undefined;
  /** For a list. */
  element(): DeclaredType | undefined;
}

/** A function, a method or a block. */
export interface Routine extends Span {
  name: string | undefined;
  /** Other files may call it. */
  isExposed: boolean;
  results(): Expression[];
  resultType(): DeclaredType | undefined;
  /** The names that its parameters declare, in order. */
  parameters(): Expression[];
  /** Where the file calls it, or hands it on. */
  references(): Expression[];
}

/** Where a variable gets a value from. */
export type Supply =
  | { kind: "value"; value: Expression }
  /** `position` is a name for a keyword parameter. */
  | { kind: "parameter"; routine: Routine; position: number | string }
  | { kind: "element"; of: Supply }
  | { kind: "member"; of: Supply; key: string | number }
  | { kind: "default"; of: Supply; fallback: Expression }
  | { kind: "declared"; of: Supply; type: DeclaredType }
  /** A declaration without a value. */
  | { kind: "nothing" }
  | { kind: "unknown" };

/** Code runs only where `test` picks this arm. Tests that are spelled alike are taken to pick alike. */
export interface Condition {
  test: string;
  /** Where the test starts. */
  at: number;
  /** For an `if`, whether the test holds. */
  arm: number | boolean;
}

/** One place where a local, a field or a property gets a value. Its span is the name's. */
export interface Write extends Span {
  name: string;
  /** The same object for all writes of one variable. */
  variable: object;
  supply: Supply;
  conditions(): Condition[];
  /** Where it runs again and again on its own result, as `sum += x` does in a loop, the read of that result. */
  carried(): Expression | undefined;
  /** The reads that it reaches. */
  reads(): Expression[];
  /** Code out of sight may read it. */
  isShared: boolean;
}

export interface Reaching {
  writes: Write[];
  /** Otherwise the value may also have come from out of sight. */
  isComplete: boolean;
}

/** What the evaluator takes as opaque, but values pass through. */
export type Construct =
  | { kind: "choice"; options: Expression[] }
  /** `isComplete`: it has no other fields than those written out. */
  | { kind: "record"; field(name: string): Expression | undefined; isComplete: boolean }
  | { kind: "routine"; routine: Routine }
  | { kind: "supplied"; supply: Supply };

/** What takes an expression's value. */
export type Destination =
  /** A call, an array, or a choice of which it is one option. */
  | { kind: "part"; of: Expression }
  /** `owner` is what has the field that is written. */
  | { kind: "write"; write: Write; owner?: Expression | undefined }
  | { kind: "result"; routine: Routine }
  /** A field that the file does not follow, or a pattern. `record` is the literal or the call that spells the field out. */
  | {
      kind: "key";
      name: string;
      owner?: Expression | undefined;
      record?: Expression | undefined;
      /** What a pattern such as `[whole, fraction]` gives this element to. */
      part?(index: number): Write | undefined;
    }
  /** `of` is the string that it is put in. */
  | { kind: "text"; of?: Expression | undefined };

export const UNKNOWN_SUPPLY: Supply = { kind: "unknown" };

export function declaredAs(type: DeclaredType | undefined, supply: Supply): Supply {
  return type ? { kind: "declared", of: supply, type } : supply;
}
