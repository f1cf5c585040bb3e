import { LIMITS } from "../../../shared/limits";
import type { CallExpression, Expression, Routine, Write } from "../../syntax/expression";
import { infer } from "../evidence/inference";
import { type Calculation, calculationOf, isPlainInput } from "./calculation";
import { combinationsOf, eitherOf, under } from "./formula/alternatives";
import { choicesBetween } from "./formula/conditions";
import type { Context } from "./formula/context";
import { Formulas } from "./formula/formulas";
import { constant, lost } from "./formula/making";
import { rebuilt } from "./formula/operations";
import { withWholeTotals } from "./formula/wholeTotals";
import { operandIn } from "./graph/callSites";
import { CONVERSION, has } from "./graph/facts";
import { ValueGraph } from "./graph/graph";
import type { Node } from "./graph/model";
import { optionsOf } from "./graph/nodes";
import type { Subject } from "./subject";
import { inputsOf, type Term } from "./terms";
import { nameGivenTo, type Use, Uses } from "./uses";

/** A file, with the means to follow its values. */
export type Following = Subject & { flow: Flow };

/** One node that is being judged, and the nodes of other runs that its uses have led to. */
interface Focus {
  node: Node;
  reached: Map<Expression, Node>;
  uses: Map<Expression, Use[]>;
}

/** Says what a value is, and where it goes. It knows no rule. */
export class Flow {
  readonly graph: ValueGraph;
  readonly context: Context;
  #formulas: Formulas;
  #focus: Focus | undefined;
  #lastFocus: Focus | undefined;

  constructor(private readonly subject: Subject) {
    this.graph = new ValueGraph(subject);
    this.#formulas = new Formulas(subject, this.graph);
    this.context = { subject, call: "", pass: "", termsOf: this.termsOf };
  }

  /** Within `judge`, an expression has the value that it has in the run of this node. Elsewhere it has all that it can. */
  at<Result>(node: Node, judge: () => Result): Result {
    const outer = this.#focus;
    this.graph.beginQuestion();
    // Several rules in turn ask about one node.
    this.#focus = this.#lastFocus =
      this.#lastFocus?.node === node ? this.#lastFocus : { node, reached: new Map(), uses: new Map() };
    try {
      return judge();
    } finally {
      this.#focus = outer;
    }
  }

  /** The node that is being judged. */
  get focus(): Node | undefined {
    return this.#focus?.node;
  }

  termsAt(node: Node): Term[] {
    return this.#formulas.termsAt(node);
  }

  /** Between two routines of a long check, lets go of what has been worked out, if that is much. */
  trim(): void {
    if (this.graph.trim()) this.#formulas = new Formulas(this.subject, this.graph);
  }

  /** The ways in which a value may have come about. There is always at least one. */
  readonly termsOf = (expression: Expression): Term[] => this.#termsBy(this.#formulas, expression);

  /** The same, with an unknown input wherever the value comes through an expression that `stopsAt` accepts. */
  termsUpTo(expression: Expression, stopsAt: (expression: Expression) => boolean): Term[] {
    return this.#termsBy(
      new Formulas(
        this.subject,
        this.graph,
        (node) => node.expression !== undefined && stopsAt(node.expression),
      ),
      expression,
    );
  }

  /** Whether it may be a float that is made of a decimal or a Time. */
  mayBeDemoted(expression: Expression): boolean {
    return (
      this.#nodesOf(expression).some((node) => has(CONVERSION, node)) &&
      this.termsOf(expression).some((term) => term.kind === "input" && term.demoted !== undefined)
    );
  }

  #termsBy(formulas: Formulas, expression: Expression): Term[] {
    const value = this.subject.evaluator.valueOf(expression);
    if (value && value.type !== "array") return [constant(expression, this.context)];
    const terms = eitherOf(
      this.#nodesOf(expression).map((node) => formulas.termsAt(node)),
      "run",
    );
    return terms.length > 0 ? terms : [lost(expression, this.context)];
  }

  #nodesOf(expression: Expression): Node[] {
    const { node, reached } = this.#focus ?? {};
    if (!node) this.graph.beginQuestion();
    const near =
      node &&
      (node.expression === expression
        ? node
        : (operandIn(node.inputs, expression) ?? reached?.get(expression)));
    if (near) return [near];
    for (let frame = node?.frame; frame; frame = frame.outer) {
      const nodes = this.graph.nodesIn(frame, expression);
      if (nodes.length > 0) return nodes;
    }
    return expression.parent ? this.graph.nodesOf(expression, "full") : [];
  }

  /** The ways in which these operands of a call may have been worked out together. */
  calculationsOf(call: CallExpression, operands: Expression[], onlyConstant = false): Calculation[] {
    const isUseless = (term: Term): boolean =>
      onlyConstant
        ? term.kind !== "constant"
        : inputsOf(term).some((each) => !isPlainInput(each, this.subject));
    const alternatives: Term[][] = [];
    // A literal is quick to follow, and where it is no number the other operands need not be.
    for (const operand of operands.toSorted((a, b) => Number(mayLeadFar(a)) - Number(mayLeadFar(b)))) {
      const terms = this.termsOf(operand);
      if (terms.every(isUseless)) return [];
      alternatives[operands.indexOf(operand)] = terms.map((term) => withWholeTotals(term, this.context));
    }
    const isBranching = alternatives.some((terms) => terms.some(({ choices }) => choices.size > 0));
    const choices = isBranching ? choicesBetween(this.#focus?.node.guard) : [];
    return combinationsOf(alternatives.map((terms) => under(choices, terms))).flatMap((parts) => {
      const calculation = calculationOf(rebuilt(call, operands, parts), parts, this.subject);
      if (calculation) infer(calculation, this.subject, () => this.nameGivenTo(call));
      return calculation ?? [];
    });
  }

  usesOf(expression: Expression, goesOn?: (use: Use) => boolean): Use[] {
    const { reached, uses } = this.#focus ?? {};
    const earlier = goesOn ? undefined : uses?.get(expression);
    if (earlier) return earlier;
    const note = (node: Node): unknown => node.expression && reached?.set(node.expression, node);
    const found = new Uses(this.graph, this.subject, goesOn ?? (() => false), note).of(
      expression,
      this.#nodesOf(expression),
    );
    if (!goesOn) uses?.set(expression, found);
    return found;
  }

  /** The uses at which it stops, past those where it `goesOn`. */
  endsOf(expression: Expression, goesOn?: (use: Use) => boolean): Use[] {
    return this.usesOf(expression, goesOn).filter((use) => !goesOn?.(use));
  }

  /** Whether it is rounded, or formatted to fixed places, wherever it goes. */
  isCured(expression: Expression, goesOn?: (use: Use) => boolean): boolean {
    const ends = this.endsOf(expression, goesOn);
    return ends.length > 0 && ends.every(({ kind }) => kind === "rounded");
  }

  nameGivenTo(expression: Expression): string | undefined {
    return nameGivenTo(expression, this.subject);
  }

  /** The one routine that a call, a getter or a bare name runs. */
  calleeOf(expression: Expression): Routine | undefined {
    return this.graph.callers.calleeOf(expression);
  }

  /** Where a routine's own file calls it, or hands it on. */
  referencesTo(routine: Routine): Expression[] {
    return this.graph.callers.referencesTo(routine);
  }

  /** The writes whose value a name or a member may hold, with `undefined` for a path on which it is not set. */
  writesBehind(read: Expression): (Write | undefined)[] {
    const behind = (node: Node, depth: number): (Write | undefined)[] =>
      optionsOf(node).flatMap((option) => {
        if (option.kind === "moved") return option.detail.write ? [option.detail.write] : [];
        if (option.kind === "absent") return option.detail ? [undefined] : [];
        const isDeferred = option.kind === "part" || (option.kind === "link" && !option.detail.isImport);
        const next =
          option.kind === "repeated"
            ? option.detail
            : isDeferred
              ? this.graph.find(option, "full")
              : undefined;
        return next && depth < LIMITS.lookDepth ? behind(next, depth + 1) : [];
      });
    return this.#nodesOf(read).flatMap((node) => {
      const source =
        node.kind === "call"
          ? !node.detail.isFollowed && node.detail.meaning?.kind !== "fallback" && node.detail.value
          : node.kind === "read"
            ? read.kind === "name" && node.inputs[0]
            : node;
      return source ? behind(source, 0) : [];
    });
  }
}

function mayLeadFar({ kind }: Expression): boolean {
  return kind === "name" || kind === "call";
}
