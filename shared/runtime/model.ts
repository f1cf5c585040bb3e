import { counted } from "../counted";
import type { Invocation } from "./runtime";
import { type Known, known, type Outcome, type Raised, UNKNOWN, type Unknown, type Value } from "./value";

/** What a modelled operation gives: a bare value, or one with a caveat. It ends early by `raise` or `decline`. */
export type Result = Value | Known;

export interface Method<Receiver> {
  fewest: number;
  most: number;
  /** Ruby's keyword arguments are declined unless this is set. */
  takesOptions?: boolean;
  run(receiver: Receiver, args: Value[], options: Invocation["options"]): Result;
}

export type Methods<Receiver> = ReadonlyMap<string, Method<Receiver>>;

/** Not an Error: ending early is routine, and a stack trace is costly. */
class EarlyEnd {
  constructor(readonly outcome: Raised | Unknown) {}
}

/** The modelled program raises `error`. */
export function raise(error: string): never {
  throw new EarlyEnd({ status: "raises", error });
}

export function decline(reason?: string): never {
  throw new EarlyEnd(reason === undefined ? UNKNOWN : { status: "unknown", reason });
}

/** `what` is the subject of "is not evaluated". */
export function lack(what: string): never {
  throw new EarlyEnd({ status: "unknown", gap: `${what} is not evaluated.` });
}

export function outcomeOf(operation: () => Result): Outcome {
  try {
    const result = operation();
    return "status" in result ? result : known(result);
  } catch (thrown) {
    // Even a fault in a model must not take the editor's features down.
    return thrown instanceof EarlyEnd ? thrown.outcome : UNKNOWN;
  }
}

/** The inverse of `outcomeOf`. */
export function resume(outcome: Outcome): Known {
  if (outcome.status === "known") return outcome;
  throw new EarlyEnd(outcome);
}

/** For a step inside a larger operation, which would lose the caveat. */
export function certain(result: Result): Value {
  if (!("status" in result)) return result;
  return result.approximate ? decline(result.note) : result.value;
}

export function approximately(value: number): Known {
  return {
    ...known({ type: "float", value }),
    approximate: true,
    note: "The last digit depends on the platform's maths library.",
  };
}

export function nullary<Receiver>(run: (receiver: Receiver) => Result): Method<Receiver> {
  return { fewest: 0, most: 0, run };
}

/** A method whose first argument is required. */
export function taking<Receiver>(
  run: (receiver: Receiver, first: Value, ...rest: (Value | undefined)[]) => Result,
  most = 1,
): Method<Receiver> {
  return { fewest: 1, most, run: (receiver, [first, ...rest]) => run(receiver, first ?? decline(), ...rest) };
}

export function optionally<Receiver>(
  run: (receiver: Receiver, ...args: (Value | undefined)[]) => Result,
  most = 1,
): Method<Receiver> {
  return { fewest: 0, most, run: (receiver, args) => run(receiver, ...args) };
}

export function variadic<Receiver>(run: (receiver: Receiver, args: Value[]) => Result): Method<Receiver> {
  return { fewest: 0, most: Infinity, run };
}

/** A key may hold several names for one method, with spaces between them. */
export function methods<Receiver>(byNames: Record<string, Method<Receiver>>): Methods<Receiver> {
  return new Map(
    Object.entries(byNames).flatMap(([names, method]) => names.split(" ").map((name) => [name, method])),
  );
}

/** `undefined` where the table lacks the method. A call of a shape that is not modelled is declined. */
export function callIn<Receiver>(
  table: Methods<Receiver>,
  receiver: Receiver,
  { name, args, options }: Invocation,
): Result | undefined {
  const method = table.get(name);
  if (!method) return undefined;
  if (args.length < method.fewest || args.length > method.most)
    lack(`${name} with ${counted(args.length, "argument")}`);
  if (options?.size && !method.takesOptions) lack(`${name} with keyword arguments`);
  return method.run(receiver, args, options);
}
