import { Kind, type Tokens } from "../../syntax/lexing/tokens";
import { type Assignment, Assignments } from "./assignments";
import {
  ANYTHING,
  ARITHMETIC,
  COUNT,
  DERIVED,
  either,
  EPSILON,
  FRACTION,
  has,
  type Lexicon,
  MODULE,
  NAN,
  TEXT,
  type Traits,
  traitsOfNumber,
  traitsOfOperator,
  traitsOfSpelling,
  UNCOUNTED,
  UNKNOWN,
  VARIABLE,
  WRITTEN,
} from "./traits";

/** Past these an operand may be anything, which keeps the time linear and the stack shallow. */
const LONGEST_OPERAND = 200;
const DEEPEST_OPERAND = 40;

/** Precedences to read down to. */
const [ANY_OPERATOR, NO_OPERATOR] = [-Infinity, Infinity];
/** Ruby's `and` and `or` bind looser than an assignment. */
const ASSIGNED = -1;
/** What is read has an end that cannot be told. Unlike `ANYTHING`, it leaves its neighbours in doubt too. */
const UNBOUNDED = 1 << 30;

const SPELLS_LIMIT = /\b(NaN|NAN|EPSILON)\b|\b0\s*\/\s*0/;

/** Reads the operands around a token for their traits, through the names that hold their parts. */
export class Operands {
  #at = 0;
  #depth = 0;
  #assigned: Assignments | undefined;
  /** By the first token of a bracket, and of an assigned value. */
  readonly #brackets = new Map<number, Traits>();
  readonly #values = new Map<number, Traits>();
  readonly #steps = new Map<string, Traits | undefined>();
  #spellsLimits: boolean | undefined;
  #valueBeingRead: Assignment | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly lexicon: Lexicon,
  ) {}

  get assignments(): Assignments {
    return (this.#assigned ??= new Assignments(this.tokens, this.lexicon));
  }

  /** An operator's left operand, or a method's receiver. */
  before(token: number): Traits {
    const start = this.startBefore(token);
    if (start === undefined) return this.#possible(ANYTHING);
    const end = this.tokens.kind(token) === Kind.Member ? token - 1 : token;
    if (start === token) return 0;
    const traits = this.#from(start, ANY_OPERATOR, end);
    return this.#at === end ? traits : this.#possible(ANYTHING);
  }

  /** An operator's right operand, or a call's arguments. */
  after(token: number): Traits {
    const kind = this.tokens.kind(token);
    if (kind === Kind.Operator) return this.#from(token + 1, this.#precedence(token) + 1);
    if (kind === Kind.Prefix) return this.#from(token + 1, NO_OPERATOR);
    this.#at = token + 1;
    return bounded(this.#arguments());
  }

  /** The expression that starts at a token. */
  valueAt(token: number): Traits {
    const traits = this.#from(token, ASSIGNED);
    return this.#makesOpaque(this.#at) ? UNKNOWN : traits;
  }

  /** Whether a token is by itself an operand that is not constant. */
  isVariable(token: number): boolean {
    const kind = this.tokens.kind(token);
    const isPart = this.tokens.mayBeCalled(token) || this.tokens.is(token + 1, "::");
    return (kind === Kind.Name || kind === Kind.Opaque) && !isPart && has(this.#leaf(token), VARIABLE);
  }

  /** The traits of the constants that are assigned or added to any variable of this name, if any is added to. */
  stepsOf(name: string): Traits | undefined {
    if (this.#steps.has(name)) return this.#steps.get(name);
    const { tokens } = this;
    let [constants, isStepped] = [0, false];
    for (const value of this.assignments.valuesWrittenTo(name)) {
      let traits = this.valueAt(value);
      // As in `x = x + 0.1`, which is not constant but has a step that may be.
      const readsItself = has(traits, ARITHMETIC) && tokens.mentions(name, value, this.#at);
      if (readsItself) traits &= ~UNKNOWN;
      isStepped ||= readsItself || /^[-+]=$/.test(tokens.text(value - 1));
      if (!has(traits, VARIABLE)) constants |= traits;
    }
    this.#steps.set(name, isStepped ? constants : undefined);
    return this.#steps.get(name);
  }

  /** The token after the last that was read. */
  get end(): number {
    return this.#at;
  }

  /** Where an operator's left operand or a method's receiver starts. Any other token starts itself. */
  startBefore(token: number): number | undefined {
    const { tokens } = this;
    const kind = tokens.kind(token);
    if (kind !== Kind.Operator && kind !== Kind.Member) return token;
    const floor = kind === Kind.Operator ? this.#precedence(token) : NO_OPERATOR;
    for (let start = token, steps = 0; steps < LONGEST_OPERAND; steps++) {
      const before = tokens.kind(start - 1);
      if (before === Kind.Unsure) return undefined;
      const belongs =
        tokens.endsOperand(start - 1) ||
        before === Kind.Dot ||
        (before === Kind.Prefix && floor !== NO_OPERATOR) ||
        (before === Kind.Operator && this.#precedence(start - 1) >= floor);
      if (!belongs) return start;
      start = tokens.partner(start - 1);
    }
    return undefined;
  }

  #from(start: number, floor: number, end = Infinity): Traits {
    this.#at = start;
    return this.#possible(bounded(this.#operation(floor, end)));
  }

  /** These two count whatever is on an operator's other side, so "anything" must not have them for nothing. */
  #possible(traits: Traits): Traits {
    if (!has(traits, NAN | EPSILON)) return traits;
    this.#spellsLimits ??= SPELLS_LIMIT.test(this.tokens.code);
    return this.#spellsLimits ? traits : traits & ~(NAN | EPSILON);
  }

  #precedence(operator: number): number {
    return this.tokens.lookUp(operator, this.lexicon.precedences) ?? 0;
  }

  /** How operators group changes no trait, since a result is known only where all its operands are. */
  #operation(floor: number, end = Infinity): Traits {
    const { tokens } = this;
    let traits = this.#term(end);
    for (let mask = -1, steps = 0; this.#at < end && tokens.kind(this.#at) === Kind.Operator; steps++) {
      const precedence = this.#precedence(this.#at);
      if (precedence < floor) break;
      if (steps > LONGEST_OPERAND) return UNBOUNDED;
      if (precedence < 0) mask = ~UNKNOWN;
      traits |= traitsOfOperator(tokens.text(this.#at++));
      traits |= this.#term(end) & mask;
    }
    return this.#at < end && tokens.kind(this.#at) === Kind.Unsure ? UNBOUNDED : traits;
  }

  #term(end: number): Traits {
    const { tokens } = this;
    const last = this.#at + LONGEST_OPERAND;
    let prefixes = 0;
    while (tokens.kind(this.#at) === Kind.Prefix && this.#at < last) prefixes |= this.#prefix(this.#at++);
    let traits = this.#primary();
    for (let steps = 0; this.#at < end && !has(traits, UNBOUNDED); steps++) {
      if (steps > LONGEST_OPERAND) return UNBOUNDED;
      const token = this.#at;
      const kind = tokens.kind(token);
      if (kind === Kind.Dot) {
        if (tokens.kind(token + 1) !== Kind.Member) return UNBOUNDED;
        this.#at += 2;
        traits = this.#member(token + 1, traits, this.#arguments());
      } else if (kind === Kind.Index) {
        traits |= this.#bracket() | (has(traits, MODULE) ? FRACTION | DERIVED : 0);
        if (has(traits, VARIABLE)) traits = UNKNOWN | (traits & WRITTEN);
      } else if (kind === Kind.Call || kind === Kind.Attached || kind === Kind.Postfix) {
        this.#at = tokens.partner(token) + 1;
        if (kind === Kind.Call) traits = UNKNOWN;
      } else break;
    }
    return traits | prefixes;
  }

  #prefix(token: number): Traits {
    const { tokens } = this;
    const isSign =
      tokens.is(token, "-") &&
      tokens.kind(token + 1) === Kind.Number &&
      tokens.end(token) === tokens.start(token + 1);
    return isSign ? 0 : (tokens.lookUp(token, this.lexicon.prefixes) ?? 0);
  }

  #primary(): Traits {
    const { tokens } = this;
    const token = this.#at;
    const kind = tokens.kind(token);
    if (kind === Kind.Group) return this.#bracket();
    // With no operand here, it is a type or something else that is never evaluated.
    if (kind === Kind.Break || kind === Kind.Close || kind === Kind.Assignment) return UNKNOWN;
    if (kind !== Kind.Block && (kind < Kind.Name || kind > Kind.Opaque)) return UNBOUNDED;
    this.#at = tokens.partner(token) + 1;
    if (kind === Kind.Block) return UNKNOWN;
    const next = tokens.kind(this.#at);
    if (kind !== Kind.Name || (next !== Kind.Call && next !== Kind.Command)) return this.#leaf(token);
    const name = tokens.text(token);
    const own = tokens.lookUp(token, this.lexicon.globals);
    const traits = own === undefined ? UNKNOWN : own | (has(own, MODULE) ? FRACTION : 0);
    return called(traits | this.#written(name), this.#arguments());
  }

  #leaf(token: number): Traits {
    const { tokens } = this;
    const text = tokens.text(token);
    switch (tokens.kind(token)) {
      case Kind.Name:
        return (
          this.#name(token, text, tokens.lookUp(token, this.lexicon.globals) ?? UNKNOWN) | this.#written(text)
        );
      case Kind.Number:
        return traitsOfNumber(text) | (/^0(\.0)?$/.test(text) && tokens.is(token + 1, "/") ? NAN : 0);
      case Kind.Text:
        return TEXT | traitsOfSpelling(text) | this.#written(text);
      default:
        return UNKNOWN;
    }
  }

  #member(token: number, receiver: Traits, args: Traits): Traits {
    const name = this.tokens.text(token);
    const own =
      (this.tokens.lookUp(token, this.lexicon.members) ?? 0) |
      (has(receiver, MODULE) ? FRACTION : 0) |
      this.#written(name);
    const traits = called(own, receiver | args);
    return this.lexicon.fileWideNames?.test(name) ? this.#name(token, name, traits) : traits;
  }

  #written(name: string): Traits {
    return this.lexicon.writtenNames?.test(name) ? WRITTEN : 0;
  }

  /** The arguments that start at the cursor, if any do. */
  #arguments(): Traits {
    const { tokens } = this;
    if (tokens.kind(this.#at) === Kind.Call) return this.#bracket();
    if (tokens.kind(this.#at) === Kind.Unsure) return UNBOUNDED;
    if (tokens.kind(this.#at) !== Kind.Command) return 0;
    if (this.#depth > DEEPEST_OPERAND) return UNBOUNDED;
    this.#depth++;
    let traits = 0;
    do {
      this.#at++;
      if (this.#isLabel(this.#at)) this.#at += 2;
      traits |= this.#operation(ASSIGNED) | (this.#makesOpaque(this.#at) ? UNKNOWN : 0);
    } while (!has(traits, UNBOUNDED) && (tokens.is(this.#at, ",") || tokens.is(this.#at, "=>")));
    this.#depth--;
    return traits;
  }

  /** All that is in the bracket at the cursor. */
  #bracket(): Traits {
    const { tokens } = this;
    const opener = this.#at;
    const closer = tokens.partner(opener);
    let traits = this.#brackets.get(opener);
    if (traits === undefined) {
      traits = this.#depth++ > DEEPEST_OPERAND ? UNBOUNDED : 0;
      for (this.#at++; this.#at < closer && !has(traits, UNBOUNDED);) {
        if (this.#makesOpaque(this.#at)) traits |= UNKNOWN;
        if (this.#isLabel(this.#at)) this.#at += 2;
        else if (tokens.kind(this.#at) === Kind.Break || tokens.kind(this.#at) === Kind.Assignment)
          this.#at++;
        else traits |= this.#operation(ANY_OPERATOR);
      }
      this.#depth--;
      this.#brackets.set(opener, (traits = bounded(traits)));
    }
    this.#at = closer + 1;
    return traits;
  }

  #isLabel(token: number): boolean {
    return this.tokens.kind(token) === Kind.Name && this.tokens.is(token + 1, ":");
  }

  /** Neither a conditional nor an assignment is ever evaluated. */
  #makesOpaque(token: number): boolean {
    return this.tokens.kind(token) === Kind.Assignment || this.tokens.is(token, "?");
  }

  /** A name may hold any value that it can see assigned, or else what it means unassigned. */
  #name(token: number, name: string, unassigned: Traits): Traits {
    const seen = this.assignments.seenBy(token, name);
    if (!seen) return ANYTHING;
    let traits = unassigned;
    for (const assignment of seen) {
      if (assignment !== this.#valueBeingRead) traits = either(traits, this.#assignedValue(assignment));
    }
    return traits;
  }

  #assignedValue(assignment: Assignment): Traits {
    let traits = this.#values.get(assignment.value);
    if (traits !== undefined) return traits;
    if (this.#depth > DEEPEST_OPERAND) return ANYTHING;
    const [at, outer] = [this.#at, this.#valueBeingRead];
    this.#values.set(assignment.value, ANYTHING);
    this.#valueBeingRead = assignment;
    this.#depth++;
    traits = this.valueAt(assignment.value);
    this.#depth--;
    [this.#at, this.#valueBeingRead] = [at, outer];
    if (traits !== UNKNOWN && this.assignments.isRewritten(assignment)) traits = UNKNOWN;
    this.#values.set(assignment.value, traits);
    return traits;
  }
}

function bounded(traits: Traits): Traits {
  return has(traits, UNBOUNDED) ? ANYTHING : traits;
}

/** A call on an unknown value is one input to the formula around it, unless it is arithmetic itself. */
function called(own: Traits, operands: Traits): Traits {
  const traits = (own | operands) & ~MODULE;
  if (!has(traits, VARIABLE)) return traits | (has(traits, FRACTION) ? DERIVED : 0);
  if (has(own, ARITHMETIC)) return traits;
  return (
    (has(own, COUNT) ? VARIABLE : VARIABLE | UNCOUNTED) |
    (own & ~(FRACTION | MODULE)) |
    (operands & UNBOUNDED)
  );
}
