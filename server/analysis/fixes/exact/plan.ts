// Works out all that must change with a value that becomes exact. Text gets its digits, and whatever else is
// not known to take the new type gets a float again.
import { LIMITS } from "../../../../shared/limits";
import { type CallExpression, type Expression, operandsOf, type Span } from "../../../syntax/expression";
import type { Routine } from "../../../syntax/expression";
import type { Surroundings } from "../../../syntax/surroundings";
import { destinationOf } from "../../../syntax/destinations";
import type { Analysis } from "../../analysis";
import { isOperation, type MeaningKind } from "../../library/meaning";
import { isArithmetic, literalAt } from "../arithmetic";
import { typesOf } from "../certainty";
import { hasAssertion } from "../code";
import { quotation } from "../fix";
import { isMeasurement, isNoisy } from "../samples";
import { type ExactType, type Operation, type Position, type Printing, Refusal } from "./exactType";
import { type Holder, Holders } from "./holders";
import { hasOwnDigits, isRounded } from "./precision";
import { losesDigitsAsFloat, wasFloat } from "./returning";

/** A value just beside the one on paper gives these another result. */
const SENSITIVE: (MeaningKind | undefined)[] = [
  "comparison",
  "remainder",
  "wholeSteps",
  "rounding",
  "formatting",
  "sign",
  "time",
];

export class Plan {
  /** What now gives the exact type. */
  readonly exact = new Set<Expression>();
  /** What stands where the exact type is taken. */
  readonly taken = new Map<Expression, Position>();
  readonly operations = new Map<CallExpression, Operation>();
  /** What is turned into its digits, and how. */
  readonly printed = new Map<Expression, Printing>();
  readonly annotations = new Map<number, Span>();
  /** The name under which the value leaves the file. */
  exit: string | undefined;
  /** Why each value that must become a float again could not go on. */
  readonly reasons = new Map<Expression, string>();
  readonly surroundings: Surroundings;
  readonly #holders: Holders;
  readonly #holderOfRead = new Map<Expression, Holder>();

  /** Throws `Refusal`. */
  constructor(
    seeds: Expression[],
    readonly type: ExactType,
    private readonly analysis: Analysis,
    site?: CallExpression,
  ) {
    this.surroundings = analysis.language.surroundings(analysis.file);
    this.#holders = new Holders(analysis, this.surroundings);
    const operation = site && this.#operationOf(site);
    if (site && operation && !this.#objectionIn(site, operation)) this.#operate(site, operation);
    else {
      for (const seed of seeds) {
        const objection = this.#objectionTo(seed);
        if (objection) throw new Refusal(objection);
        this.#join(seed);
      }
    }
    for (const value of this.exact) {
      if (this.exact.size > LIMITS.flowSteps) throw new Refusal("The value reaches too many places.");
      const reason = this.taken.has(value) ? undefined : this.#follow(value);
      if (reason) this.reasons.set(value, reason);
    }
    for (const value of this.returned()) this.#print(value);
  }

  /** The exact values that become floats again. */
  returned(): Expression[] {
    return [...this.exact].filter((value) => !this.taken.has(value));
  }

  /** Carries a value to what takes it, or says why not. */
  #follow(value: Expression): string | undefined {
    const { type, analysis } = this;
    const { file, flow } = analysis;
    // What `x += y` works out goes into `x`, whatever stands around it.
    const stand = value.kind === "call" && value.implicit ? "other" : this.surroundings.standOf(value);
    if (!this.#isFree(value)) return "Only a plain number can stand there.";
    if (stand === "discarded") return this.#take(value);
    if (stand === "template") return `As text, a ${type.name} may read otherwise.`;
    if (stand === "exported") return this.#leave(value, file.textOf(value));
    const destination = destinationOf(value);
    const call = destination?.kind === "part" && destination.of.kind === "call" ? destination.of : undefined;
    const operation = call && this.#operationOf(call);
    if (call && operation?.operands.some(([operand]) => operand === value)) {
      const objection = this.#objectionIn(call, operation);
      return objection ?? this.#operate(call, operation);
    }
    // To convert such a value back would undo the fix, or change its type.
    const mustGoOn = this.#isConvertible(value) || !wasFloat(value, analysis);
    const holder = this.#holders.taking(value);
    if (holder?.sources.includes(value))
      return !mustGoOn && (holder.isShared || holder.annotation)
        ? `${holder.name} keeps its type.`
        : (this.#objectionToHolder(holder) ?? this.#hold(holder));
    const taker = destination?.kind === "result" ? this.#callGiven(destination.routine) : call;
    if (taker && mustGoOn && taker.receiver !== value && !flow.calleeOf(taker) && type.isForeign(taker))
      return this.#leave(value, taker.name);
    return call
      ? `${quotation(call.name)} may not take a ${type.name}.`
      : `Not all that uses this value can be rewritten for a ${type.name}.`;
  }

  /** Where the value meets text, it gives its own digits, and need not become a float. */
  #print(value: Expression): void {
    const { type, analysis } = this;
    const printing = this.#isFree(value) ? type.printingOf(value) : undefined;
    if (!printing || (printing.isLastResort && !losesDigitsAsFloat(value, analysis))) return;
    if (!wasFloat(value, analysis) || !this.#isAlwaysExact(value) || !hasOwnDigits(value, type, analysis))
      return;
    const { call } = printing;
    if (call && this.surroundings.dropsComment(call, [value])) return;
    this.printed.set(value, printing);
    this.#take(value);
    const write: Operation["write"] = (codeOf) => printing.write(codeOf(value));
    if (call) this.operations.set(call, { operands: [[value, "receiver"]], givesExact: false, write });
  }

  /** Otherwise a plain number from out of sight may take its place, and has none of the type's methods. */
  #isAlwaysExact(value: Expression, known = new Map<Expression, boolean>()): boolean {
    if (!this.exact.has(value)) return [...typesOf(value, this.analysis)].every((type) => type === "float");
    const earlier = known.get(value);
    if (earlier !== undefined) return earlier;
    // A running total is exact if it starts so.
    known.set(value, true);
    const isExact = (part: Expression): boolean => this.#isAlwaysExact(part, known);
    const holder = this.#holderOfRead.get(value);
    const operation = value.kind === "call" ? this.operations.get(value) : undefined;
    const answer = holder
      ? !holder.isOpen && holder.sources.every(isExact)
      : !operation || operation.operands.some(([operand]) => isExact(operand));
    known.set(value, answer);
    return answer;
  }

  /** The call that a block or a callback is written in. */
  #callGiven(routine: Routine): CallExpression | undefined {
    const [reference, another] = routine.name === undefined ? this.analysis.flow.referencesTo(routine) : [];
    const destination = reference && !another ? destinationOf(reference) : undefined;
    return reference?.kind === "opaque" && destination?.kind === "part" && destination.of.kind === "call"
      ? destination.of
      : undefined;
  }

  #take(value: Expression, position: Position = "source"): undefined {
    this.taken.set(value, position);
  }

  #leave(value: Expression, name: string): string | undefined {
    if (this.type.mustStayInFile) return `Other files are compiled against ${quotation(name)} as it is.`;
    this.exit ??= name;
    return this.#take(value);
  }

  #operationOf(call: CallExpression): Operation | undefined {
    const { evaluator, file } = this.analysis;
    const operation = file.isAllCode(call)
      ? this.type.operationOf(call, evaluator.meaningOf(call))
      : undefined;
    return operation?.write && this.surroundings.dropsComment(call, operandsOf(call)) ? undefined : operation;
  }

  #operate(call: CallExpression, operation: Operation): string | undefined {
    if (this.operations.has(call)) return undefined;
    for (const [operand] of operation.operands) this.#join(operand);
    const isSensitive = SENSITIVE.includes(this.analysis.evaluator.meaningOf(call)?.kind);
    if (isSensitive && operation.operands.some(([operand]) => isRounded(operand, this.type, this.analysis)))
      return `A ${this.type.name} would round this value before ${quotation(call.name)} sees it.`;
    this.operations.set(call, operation);
    for (const [operand, position] of operation.operands) this.#take(operand, position);
    if (operation.givesExact) this.exact.add(call);
    return undefined;
  }

  #hold(holder: Holder): undefined {
    const { name, sources, reads, isShared, annotation } = holder;
    if (isShared) this.exit ??= name;
    if (annotation) this.annotations.set(annotation.start, annotation);
    for (const read of reads) {
      this.exact.add(read);
      this.#holderOfRead.set(read, holder);
    }
    const fresh = sources.filter((source) => !this.taken.has(source));
    for (const source of fresh) this.#take(source);
    for (const source of fresh) this.#join(source);
  }

  /** Makes an operand exact where it is a literal, or a calculation whose error would come along. */
  #join(value: Expression): void {
    if (this.exact.has(value)) return;
    const operation = this.#calculationAt(value);
    if (this.#isConvertible(value)) this.exact.add(value);
    else if (operation && value.kind === "call") this.#operate(value, operation);
    else if (isNoisy(value, this.analysis)) {
      const holder = this.#holders.giving(value);
      const objection = holder && this.#objectionToHolder(holder);
      if (objection) throw new Refusal(objection);
      if (holder) this.#hold(holder);
    }
  }

  #isConvertible(value: Expression): boolean {
    return literalAt(value, this.analysis.evaluator) !== undefined && this.#isFree(value);
  }

  /** Any code may stand in its place. So it may in `x += 0.1`, which is written out if need be. */
  #isFree(value: Expression): boolean {
    const { file } = this.analysis;
    const [place, destination] = [file.placeOf(value), destinationOf(value)];
    const whole = destination?.kind === "part" ? destination.of : undefined;
    return (
      place === "value" ||
      (place === "number" && whole?.kind === "call" && whole.implicit === true && !hasAssertion(value, file))
    );
  }

  /** Arithmetic in floats. A division of integers must stay one. */
  #calculationAt(value: Expression): Operation | undefined {
    if (value.kind !== "call" || !this.#isFree(value)) return undefined;
    const meaning = this.analysis.evaluator.meaningOf(value);
    const isCalculation = isArithmetic(value) || isOperation(meaning) || meaning?.kind === "magnitude";
    const types = isCalculation ? typesOf(value, this.analysis) : undefined;
    const isInFloats = types?.has("float") && (!types.has("integer") || meaning?.kind !== "division");
    return isInFloats ? this.#operationOf(value) : undefined;
  }

  #objectionIn(call: CallExpression, { operands }: Operation, depth = 0): string | undefined {
    if (depth > LIMITS.nesting) return "The calculation is too long.";
    if (call.implicit && !this.#holders.taking(call))
      return `Not all that uses ${quotation(this.analysis.file.textOf(call))} can be rewritten.`;
    for (const [operand] of operands) {
      const objection = this.#objectionTo(operand, call, depth);
      if (objection) return objection;
    }
    return undefined;
  }

  #objectionTo(value: Expression, call?: CallExpression, depth = 0): string | undefined {
    const text = quotation(this.analysis.file.textOf(value));
    const isExact = this.exact.has(value) || this.#isConvertible(value);
    const operation = isExact ? undefined : this.#calculationAt(value);
    const objection = this.type.objectionTo(value, call);
    if (objection || isExact) return objection;
    if (operation && value.kind === "call") return this.#objectionIn(value, operation, depth + 1);
    if (value.kind === "call" && value.implicit) return `${text} cannot be rewritten.`;
    if (isMeasurement(value, this.analysis))
      return `${text} is no written decimal, so no digit would be gained.`;
    if (!isNoisy(value, this.analysis)) return undefined;
    const holder = this.#holders.giving(value);
    return holder && !holder.isShared && !holder.isOpen && !holder.annotation
      ? undefined
      : `${text} would bring its rounding error along.`;
  }

  #objectionToHolder({ name, sources, isOpen, isShared, annotation }: Holder): string | undefined {
    const { type } = this;
    if (isOpen && !type.mixes) return `${quotation(name)} gets other values too, which cannot be converted.`;
    if (annotation && !type.annotation) return `${name} is declared as a number.`;
    if (isShared && type.mustStayInFile)
      return `Other files are compiled against ${quotation(name)} as it is.`;
    for (const source of sources) {
      const objection = this.taken.has(source) ? undefined : this.#objectionTo(source);
      if (objection) return objection;
    }
    return undefined;
  }
}
