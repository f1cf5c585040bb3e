import { memoized } from "../../../shared/once";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Routine } from "../../syntax/structure/model";
import { type Calculation, calculationOf, isPlainInput } from "./calculation";
import { settleByCompany } from "./company";
import { inputsOf, type Term } from "./terms";
import { combinationsOf, under } from "./tracing/alternatives";
import { input } from "./tracing/making";
import { rebuilt } from "./tracing/operations";
import { argumentsOf } from "./tracing/routines";
import type { Scope, Subject } from "./tracing/scope";
import { questioner } from "./tracing/trace";
import { nameGivenTo, type Use, usesOf } from "./uses";

/** Places are judged in source order, so an older answer is seldom wanted again. */
const MOST_VALUES = 200;

/** Says what a value is, and where it goes. It works on demand, within `LIMITS`, and knows no rule. */
export class Flow {
  constructor(
    private readonly subject: Subject,
    /** Starts a question outside every call. */
    readonly freshScope = questioner(subject, false),
    private readonly start = freshScope,
    private readonly startGlance = questioner(subject, true),
  ) {}

  /** The flow inside a routine, as one call runs it. */
  inside(routine: Routine, call: CallExpression): Flow {
    const entering = (start: () => Scope) => (): Scope => {
      const scope = start();
      return scope.inside(routine, argumentsOf(call, scope), call);
    };
    return new Flow(this.subject, this.freshScope, entering(this.start), entering(this.startGlance));
  }

  /** The ways in which a value may have come about. There is always at least one. */
  readonly termsOf = memoized((expression: Expression): Term[] => {
    const scope = this.start();
    const terms = scope.termsOf(expression);
    return terms.length > 0 ? terms : [input(expression, scope, { shown: "lost" })];
  }, MOST_VALUES);

  /** The same, with an unknown input wherever the value comes through an expression that `stopsAt` accepts. */
  termsUpTo(expression: Expression, stopsAt: (expression: Expression) => boolean): Term[] {
    return questioner(this.subject, false, stopsAt)().termsOf(expression);
  }

  /** Whether it may be a float that its own file has made of a decimal. It costs far less than the value's terms. */
  mayBeDemoted(expression: Expression): boolean {
    const { program, language } = this.subject;
    if (!program.fileOf(expression).mentions(language.library.demotions())) return false;
    return this.startGlance()
      .termsOf(expression)
      .some((term) => term.kind === "input" && term.demoted !== undefined);
  }

  /** The ways in which these operands of a call may have been worked out together. */
  calculationsOf(call: CallExpression, operands: Expression[], onlyConstant = false): Calculation[] {
    const isUseless = (term: Term): boolean =>
      onlyConstant
        ? term.kind !== "constant"
        : inputsOf(term).some((each) => !isPlainInput(each, this.subject));
    // A literal is quick to follow, and where it is no number the other operands need not be.
    const literalsFirst = operands.toSorted((a, b) => Number(mayLeadFar(a)) - Number(mayLeadFar(b)));
    if (literalsFirst.some((operand) => this.termsOf(operand).every(isUseless))) return [];
    const alternatives = operands.map(this.termsOf);
    const isBranching = alternatives.some((terms) => terms.some(({ choices }) => choices.size > 0));
    const conditions = isBranching && operands[0] ? this.subject.program.conditionsOf(operands[0]) : [];
    const scope = this.freshScope();
    return combinationsOf(alternatives.map((terms) => under(conditions, terms, scope))).flatMap((parts) => {
      const calculation = calculationOf(rebuilt(call, operands, parts), parts, this.subject);
      if (calculation) settleByCompany(calculation, this.subject.language, () => this.nameGivenTo(call));
      return calculation ?? [];
    });
  }

  usesOf(expression: Expression, goesOn?: (use: Use) => boolean): Use[] {
    return goesOn ? usesOf(expression, this.subject, goesOn) : this.#nearestUses(expression);
  }

  readonly #nearestUses = memoized(
    (expression: Expression) => usesOf(expression, this.subject, () => false),
    MOST_VALUES,
  );

  /** Whether it is rounded, or formatted to fixed places, wherever it goes. */
  isCured(expression: Expression, goesOn?: (use: Use) => boolean): boolean {
    const ends = this.usesOf(expression, goesOn).filter((use) => !goesOn?.(use));
    return ends.length > 0 && ends.every(({ kind }) => kind === "rounded");
  }

  nameGivenTo(expression: Expression): string | undefined {
    return nameGivenTo(expression, this.subject);
  }
}

function mayLeadFar({ kind }: Expression): boolean {
  return kind === "name" || kind === "call";
}
