import { LIMITS } from "../../../shared/limits";
import { type CallExpression, contains, type Expression } from "../../syntax/expression";
import type { Destination, Routine, Supply, Write } from "../../syntax/structure/model";
import { roundsToNearest } from "../evaluation/ties";
import type { Arithmetic, Meaning } from "../library/meaning";
import type { Step } from "./terms";
import { stepAt } from "./tracing/making";
import type { Subject } from "./tracing/scope";

export type UseKind =
  | "cut"
  | "rounded"
  | "compared"
  | "printed"
  | "serialised"
  | "calculated"
  | "converted"
  | "probed"
  | "stored"
  | "out of sight";

/** One place where a value ends up. */
export interface Use {
  kind: UseKind;
  /** What holds the value there. */
  value: Expression;
  call?: CallExpression;
  meaning?: Meaning;
  /** Where it is stored, or the keyword that it is passed as. */
  field?: Field | undefined;
  /** The string that it is printed in. */
  text?: Expression | undefined;
  /** How it got there. */
  steps: Step[];
  /** The variables and functions whose value it was on the way. */
  names: string[];
  /** The calls whose results were followed. */
  through: CallExpression[];
}

export interface Field {
  name: string;
  /** What it is assigned on. */
  owner?: Expression | undefined;
  /** The literal or the call in which it is spelled out. */
  record?: Expression | undefined;
  /** For a pattern, what takes this element. */
  part?(index: number): Write | undefined;
}

/** `returnsTo` has the calls that it is inside of, so that it leaves each by the way that it came. */
type Carrier = Pick<Use, "value" | "steps" | "names" | "through"> & { returnsTo: Expression[] };

const USES: Partial<Record<Meaning["kind"], UseKind>> = {
  arithmetic: "calculated",
  division: "calculated",
  remainder: "calculated",
  wholeSteps: "calculated",
  negation: "calculated",
  magnitude: "calculated",
  squareRoot: "calculated",
  logarithm: "calculated",
  sum: "calculated",
  fold: "calculated",
  comparison: "compared",
  sign: "compared",
  probe: "probed",
  conversion: "converted",
  time: "converted",
  display: "rounded",
  serialising: "serialised",
};

function kindOf(meaning: Meaning, value: Expression): UseKind | undefined {
  if (meaning.kind === "source" && meaning.gives === "text" && !meaning.from) return "printed";
  if (meaning.kind === "arithmetic" && joinsText(meaning)) return "printed";
  if (meaning.kind === "rounding") return roundsToNearest(meaning.mode) ? "rounded" : "cut";
  if (meaning.kind === "formatting")
    return meaning.fields.some(({ operand }) => contains(value, operand)) ? "rounded" : "printed";
  return USES[meaning.kind];
}

/** A `+` with a string written in it, however long the chain is. */
export function joinsText({ operator, left, right }: Arithmetic): boolean {
  const isText = (part: Expression | undefined): boolean =>
    (part?.kind === "value" && part.value.type === "string") ||
    (part?.kind === "opaque" && part.hint === "text");
  let first: Expression | undefined = left;
  for (let steps = 0; first?.kind === "call" && first.name === "+" && steps < LIMITS.nesting; steps++) {
    if (isText(first.args[0])) return operator === "+";
    first = first.receiver;
  }
  return operator === "+" && (isText(first) || isText(right));
}

/** Whether the call's result may be this very value, or a list that holds it. */
function handsOn(meaning: Meaning, value: Expression): boolean {
  if (meaning.kind === "member") return meaning.key !== value;
  return /^(same|fallback|extreme|element|selection)$/.test(meaning.kind);
}

/** Follows a value forward. Past each use that `goesOn` accepts, it follows that call's result too. */
export function usesOf(source: Expression, subject: Subject, goesOn: (use: Use) => boolean): Use[] {
  const { program } = subject;
  const uses: Use[] = [];
  const carriers: Carrier[] = [{ value: source, steps: [], names: [], through: [], returnsTo: [] }];
  const seen = new Set([source]);

  for (const carrier of carriers) {
    const { value, steps, names, through, returnsTo } = carrier;
    const use = (kind: UseKind, details?: Partial<Use>): Use => {
      const found = Object.assign({ kind, value, steps, names, through }, details);
      uses.push(found);
      return found;
    };
    const carry = (next: Expression, changes?: Partial<Carrier>): void => {
      if (!seen.has(next))
        carriers.push(Object.assign({ value: next, steps, names, through, returnsTo }, changes));
      seen.add(next);
    };
    const store = (write: Write, message: string, calls = returnsTo): void => {
      const stored = {
        steps: [...steps, stepAt(write, message)],
        names: [...names, write.name],
        returnsTo: calls,
      };
      for (const read of write.reads()) carry(read, stored);
    };
    const pass = (call: CallExpression, meaning: Meaning | undefined, kind: UseKind): void => {
      const name = keywordOf(value, call);
      const field = name === undefined ? undefined : { name, record: call };
      if (goesOn(use(kind, { call, meaning, field }))) carry(call, { through: [...through, call] });
    };
    const takePart = (whole: Expression): void => {
      const callee = whole.kind === "call" && whole.receiver !== value ? program.calleeOf(whole) : undefined;
      const parameter = callee && whole.kind === "call" && parameterFor(value, whole, callee, subject);
      if (parameter)
        return store(parameter, `passed to ${callee.name} as ${parameter.name}`, [...returnsTo, whole]);
      const meaning = subject.evaluator.meaningOf(whole);
      if (whole.kind !== "call") return carry(whole);
      if (meaning && handsOn(meaning, value)) return carry(whole, { through: [...through, whole] });
      pass(whole, meaning, (meaning && kindOf(meaning, value)) ?? "out of sight");
    };
    const giveBack = (routine: Routine): void => {
      const step = stepAt(value, `returned by ${routine.name ?? "a function"}`);
      const returned = { steps: [...steps, step], names: [...names, routine.name ?? ""] };
      const entered = returnsTo.at(-1);
      if (entered && program.calleeOf(entered) === routine)
        return carry(entered, { ...returned, returnsTo: returnsTo.slice(0, -1) });
      const taker = takerOf(routine, subject);
      const meaning = taker && subject.evaluator.meaningOf(taker);
      if (taker && meaning?.kind === "mapping") return carry(taker);
      if (taker)
        return pass(
          taker,
          meaning,
          meaning?.kind === "fold" || meaning?.kind === "sum" ? "calculated" : "out of sight",
        );
      const calls = routine.references().filter((reference) => program.calleeOf(reference) === routine);
      if (routine.isExposed || calls.length === 0 || calls.length < routine.references().length)
        use("out of sight", returned);
      for (const call of calls) carry(call, returned);
    };

    const destination: Destination | undefined =
      seen.size > LIMITS.flowSteps ? undefined : program.destinationOf(value);
    if (!destination) use("out of sight");
    else if (destination.kind === "part") takePart(destination.of);
    else if (destination.kind === "result") giveBack(destination.routine);
    else if (destination.kind === "text") use("printed", { text: destination.of });
    else if (destination.kind === "key") use("stored", { field: destination });
    else {
      const { write, owner } = destination;
      if (write.isShared) use("stored", { field: { name: write.name, owner } });
      store(write, `assigned to ${write.name}`);
    }
  }
  return uses;
}

/** The call that a block or a function is written in. */
function takerOf(routine: Routine, { program }: Subject): CallExpression | undefined {
  const own = routine.references().find(({ start }) => start === routine.start);
  const destination = own && program.destinationOf(own);
  return destination?.kind === "part" && destination.of.kind === "call" ? destination.of : undefined;
}

function keywordOf(argument: Expression, { options }: CallExpression): string | undefined {
  return options?.size ? [...options].find(([, option]) => option === argument)?.[0] : undefined;
}

function parameterFor(
  argument: Expression,
  call: CallExpression,
  routine: Routine,
  { program }: Subject,
): Write | undefined {
  const keyword = keywordOf(argument, call);
  const positionOf = (supply: Supply): unknown =>
    supply.kind === "declared" || supply.kind === "default"
      ? positionOf(supply.of)
      : supply.kind === "parameter" && supply.position;
  return routine
    .parameters()
    .flatMap((name) => {
      const reaching = program.reaching(name);
      return typeof reaching === "object" ? reaching.writes : [];
    })
    .find(({ supply }) => positionOf(supply) === (keyword ?? call.args.indexOf(argument)));
}

/** The variable, key or function that a value is first known by. */
export function nameGivenTo(expression: Expression, subject: Subject): string | undefined {
  let value = expression;
  for (let steps = 0; steps < LIMITS.callDepth; steps++) {
    const destination = subject.program.destinationOf(value);
    if (destination?.kind === "write") return destination.write.name;
    if (destination?.kind === "result") return destination.routine.name;
    if (destination?.kind !== "part") return destination?.kind === "key" ? destination.name : undefined;
    const { of: whole } = destination;
    const keyword = whole.kind === "call" && keywordOf(value, whole);
    const meaning = subject.evaluator.meaningOf(whole);
    if (keyword || (whole.kind === "call" && !(meaning && handsOn(meaning, value))))
      return keyword || undefined;
    value = whole;
  }
  return undefined;
}
