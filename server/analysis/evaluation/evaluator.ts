import { LIMITS } from "../../../shared/limits";
import { OVERSIZED_MESSAGE } from "../../../shared/literal";
import { known, type Outcome, UNKNOWN, type Value } from "../../../shared/runtime/value";
import type { ProjectFacts } from "../../project/facts";
import {
  type Binding,
  type CallExpression,
  type Expression,
  type NameExpression,
  type NumberExpression,
  operandsOf,
} from "../../syntax/expression";
import type { Program } from "../../syntax/program";
import type { Meaning } from "../library/meaning";
import { agrees, literalOnPaper, literalValue } from "./exactValues";
import { onPaper } from "./paper";
import type { Semantics } from "./semantics";

export interface Evaluation {
  outcome: Outcome;
  /** The result with every written decimal taken exactly. A float's counterpart is a rational. */
  paper?: Value | undefined;
  /** The first step, this one or one inside it, whose result is not the one on paper. */
  parting?: Expression | undefined;
  /** Some number in it is no plain integer. */
  fractional?: boolean;
  /** Levels of expression below this one. */
  height: number;
}

/** Values to take as given. */
export type Assumptions = ReadonlyMap<Expression, Evaluation>;

const NOT_KNOWN: Evaluation = { outcome: UNKNOWN, height: 0 };
const TOO_DEEP: Evaluation = unknownBecause(
  `It is nested deeper than the limit of ${LIMITS.nesting} levels.`,
);
const CYCLIC: Evaluation = unknownBecause("It is defined in terms of itself.");

/** Works out what the runtime would compute, and the result on paper, from the tree alone. */
export class Evaluator {
  readonly #done = new Map<Expression, Evaluation>();
  readonly #meanings = new Map<Expression, Meaning | undefined>();
  readonly #underWay = new Set<Expression>();

  constructor(
    private readonly program: Program,
    private readonly project: ProjectFacts,
    private readonly language: Semantics,
    private readonly assumptions?: Assumptions,
    /** What this one knows rests on nothing that is assumed here, so it holds here too. */
    private readonly base?: Evaluator,
  ) {}

  assuming(assumptions: Assumptions): Evaluator {
    return new Evaluator(this.program, this.project, this.language, assumptions, this);
  }

  readonly valueOf = (expression: Expression | undefined): Value | undefined => {
    const outcome = expression && this.evaluate(expression).outcome;
    return outcome?.status === "known" ? outcome.value : undefined;
  };

  meaningOf(expression: Expression): Meaning | undefined {
    const { library } = this.language;
    if (expression.kind !== "call" || !library.knows(expression)) return undefined;
    // A meaning may rest on a value, which one that is under way does not have yet.
    if (this.#underWay.size > 0) return library.meaningOf(expression, this.valueOf);
    const earlier = this.#meanings.get(expression);
    if (earlier || this.#meanings.has(expression)) return earlier;
    const meaning = library.meaningOf(expression, this.valueOf);
    this.#meanings.set(expression, meaning);
    return meaning;
  }

  evaluate(expression: Expression): Evaluation {
    const earlier = this.#done.get(expression) ?? this.assumptions?.get(expression);
    if (earlier) return earlier;
    const constant = this.base && this.base.#done.get(expression);
    if (constant?.outcome.status === "known") return constant;
    if (this.#underWay.has(expression)) return CYCLIC;
    if (this.#underWay.size > LIMITS.nesting) return TOO_DEEP;
    this.#underWay.add(expression);
    let evaluation: Evaluation;
    try {
      evaluation = this.#compute(expression);
    } finally {
      this.#underWay.delete(expression);
    }
    if (evaluation.height > LIMITS.nesting) evaluation = TOO_DEEP;
    // A part that ran into the limit, or into what was under way, has not been followed to its own end.
    const isCutShort = evaluation === TOO_DEEP || evaluation === CYCLIC;
    if (!isCutShort || this.#underWay.size === 0) this.#done.set(expression, evaluation);
    return evaluation;
  }

  #compute(expression: Expression): Evaluation {
    switch (expression.kind) {
      case "number":
        return this.#number(expression);
      case "value":
        return { outcome: known(expression.value), paper: expression.value, height: 0 };
      case "name":
        return this.#name(expression);
      case "array":
        return this.#combine(expression, expression.elements, () => this.#array(expression.elements));
      case "call":
        return (
          this.#logical(expression) ??
          this.#linked(expression) ??
          this.#modelled(expression) ??
          this.#combine(expression, operandsOf(expression), () => this.#call(expression))
        );
      case "opaque":
        return expression.hint === "nesting" ? TOO_DEEP : NOT_KNOWN;
    }
  }

  #number(number: NumberExpression): Evaluation {
    const { literal } = number;
    if (literal.type === "oversized") return unknownBecause(OVERSIZED_MESSAGE);
    const value = literalValue(literal);
    if (!value) return NOT_KNOWN;
    const paper = literalOnPaper(literal);
    return {
      outcome: { status: "known", value, note: literal.type === "float" ? literal.caveat : undefined },
      paper,
      parting: paper && !agrees(value, paper) ? number : undefined,
      fractional: this.#isFractional(value),
      height: 0,
    };
  }

  #name(expression: NameExpression): Evaluation {
    const { name, binding } = expression;
    if (binding.kind === "assigned-once") return this.#held(binding);
    const outcome = binding.kind === "undeclared" ? this.language.numbers.runtime.global(name) : UNKNOWN;
    const paper = outcome.status === "known" && outcome.value.type === "module" ? outcome.value : undefined;
    const fractional = outcome.status === "known" && this.#isFractional(outcome.value);
    return (
      (outcome.status === "unknown" && this.#linked(expression)) || { outcome, paper, fractional, height: 0 }
    );
  }

  /** A constant of another file, or a member of a frozen object. Code out of sight may use it in any way. */
  #linked(expression: Expression): Evaluation | undefined {
    const definition = this.program.definitionOf(expression);
    if (!definition?.isSure) return undefined;
    return this.#held({
      kind: "assigned-once",
      value: definition.value,
      variable: { uses: () => undefined },
    });
  }

  #held(binding: Binding & { kind: "assigned-once" }): Evaluation {
    const evaluation = this.evaluate(binding.value);
    const { outcome } = evaluation;
    if (outcome.status === "unknown") return evaluation;
    if (
      outcome.status === "raises" ||
      this.language.mayBeMutated(outcome.value, binding, this.program.fileOf(binding.value))
    )
      return NOT_KNOWN;
    return { ...evaluation, height: evaluation.height + 1 };
  }

  /** A call of a package, whose row says what it computes. */
  #modelled(call: CallExpression): Evaluation | undefined {
    const [first] = call.args;
    const mayBe =
      first && call.form !== "binary" && call.form !== "index" && this.language.library.knows(call);
    const meaning = mayBe && this.valueOf(first)?.type === "float" ? this.meaningOf(call) : undefined;
    if (meaning?.kind !== "rounding" && meaning?.kind !== "conversion" && meaning?.kind !== "extreme")
      return undefined;
    const { computes } = meaning;
    const operands = meaning.kind === "extreme" ? meaning.operands : [meaning.operand];
    return (
      computes &&
      this.#combine(call, operands, () => {
        const given = operands
          .map(this.valueOf)
          .flatMap((value) => (value?.type === "float" ? value.value : []));
        const outcome = given.length === operands.length ? computes(...given) : UNKNOWN;
        const paper = (part: Expression): Value | undefined => this.evaluate(part).paper;
        return {
          outcome,
          paper: onPaper({ call, meaning, outcome, computed: this.valueOf, paper, redo: () => undefined }),
        };
      })
    );
  }

  /** `&&` and `||` of booleans, whose right side may never run. */
  #logical(call: CallExpression): Evaluation | undefined {
    if (call.name !== "&&" && call.name !== "||") return undefined;
    const [left, right] = operandsOf(call);
    if (!left || !right) return undefined;
    const first = this.evaluate(left);
    if (first.outcome.status !== "known") return first;
    if (first.outcome.value.type !== "boolean") return NOT_KNOWN;
    const ran = first.outcome.value.value === (call.name === "||") ? [left] : [left, right];
    return this.#combine(call, ran, () => {
      const { outcome, paper } = this.evaluate(ran[1] ?? left);
      return { outcome, paper: first.paper && !first.parting ? paper : undefined };
    });
  }

  /** Evaluates the operands in order, then the step itself, which inherits their doubts. */
  #combine(
    step: Expression,
    operands: Expression[],
    compute: () => Pick<Evaluation, "outcome" | "paper">,
  ): Evaluation {
    let height = 0;
    let approximate = false;
    let fractional = false;
    let note: string | undefined;
    let parting: Expression | undefined;
    for (const operand of operands) {
      const evaluation = this.evaluate(operand);
      if (evaluation.outcome.status === "unknown") return evaluation;
      if (evaluation.outcome.status === "raises") return { ...evaluation, paper: undefined };
      height = Math.max(height, evaluation.height + 1);
      approximate ||= evaluation.outcome.approximate === true;
      fractional ||= evaluation.fractional === true;
      note ??= evaluation.outcome.note;
      parting ??= evaluation.parting;
    }
    const { outcome, paper } = compute();
    if (outcome.status === "unknown") return { outcome, height };
    note = outcome.note ?? note;
    if (paper && (outcome.status === "raises" || !agrees(outcome.value, paper))) parting ??= step;
    if (outcome.status === "raises")
      return approximate ? NOT_KNOWN : { outcome: { ...outcome, note }, paper, parting, height };
    approximate ||= outcome.approximate === true;
    fractional ||= this.#isFractional(outcome.value);
    return {
      outcome: { status: "known", value: outcome.value, note, approximate },
      paper,
      parting,
      fractional,
      height,
    };
  }

  /** 2.0 is a plain integer in JavaScript, and not in Ruby. */
  #isFractional(value: Value): boolean {
    if (value.type !== "float")
      return value.type === "rational" || value.type === "decimal" || value.type === "time";
    return (
      !Number.isSafeInteger(value.value) || Object.is(value.value, -0) || !this.language.everyNumberIsFloat
    );
  }

  #array(operands: Expression[]): Pick<Evaluation, "outcome" | "paper"> {
    const arrayOf = (elements: (Value | undefined)[]): Value | undefined =>
      elements.every((element) => element !== undefined) ? { type: "array", elements } : undefined;
    const value = arrayOf(operands.map(this.valueOf));
    const nested = operands.some(
      (operand) => this.valueOf(operand)?.type === "array" && operand.kind !== "array",
    );
    // Arrays of named arrays can double in size with each line.
    if (!value || nested) return { outcome: UNKNOWN };
    return { outcome: known(value), paper: arrayOf(operands.map((operand) => this.evaluate(operand).paper)) };
  }

  #call(call: CallExpression): Pick<Evaluation, "outcome" | "paper"> {
    const outcome = this.#invoke(call, this.valueOf);
    if (outcome.status === "unknown" || call.customised || call.block)
      return { outcome: outcome.status === "unknown" ? outcome : UNKNOWN };
    const paper = onPaper({
      call,
      meaning: this.meaningOf(call),
      outcome,
      computed: this.valueOf,
      paper: (operand) => this.evaluate(operand).paper,
      redo: (valueOf) => {
        const redone = this.#invoke(call, valueOf);
        return redone.status === "known" ? redone.value : undefined;
      },
    });
    return { outcome, paper };
  }

  #invoke(call: CallExpression, valueOf: (operand: Expression) => Value | undefined): Outcome {
    const receiver = call.receiver && valueOf(call.receiver);
    const args = call.args.map(valueOf);
    if ((call.receiver && !receiver) || !args.every((value) => value !== undefined)) return UNKNOWN;
    const options = call.options?.size ? new Map<string, Value>() : undefined;
    for (const [key, option] of call.options ?? []) {
      const value = valueOf(option);
      if (!value) return UNKNOWN;
      options?.set(key, value);
    }
    const { runtime } = this.language.numbers;
    const invocation = { form: call.form, name: call.name, receiver, args, options };
    const outcome = runtime.invoke(invocation);
    const versions = outcome.status === "unknown" && outcome.reason ? this.project.versions() : undefined;
    return versions ? runtime.invoke({ ...invocation, versions }) : outcome;
  }
}

function unknownBecause(reason: string): Evaluation {
  return { outcome: { status: "unknown", reason }, height: 0 };
}
