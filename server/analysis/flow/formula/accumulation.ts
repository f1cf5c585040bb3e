// Running totals, which are unrolled to their first few passes.
import { LIMITS } from "../../../../shared/limits";
import { ratio } from "../../../../shared/numbers/fraction";
import {
  type CallExpression,
  callWith,
  type Expression,
  type Span,
  spanOf,
  wordOf,
} from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import { exactOf, isInexactDecimal } from "../../evaluation/exactValues";
import { isOperation, type OverList } from "../../library/meaning";
import { isPowerOfTen } from "../calculation";
import type { Node } from "../graph/model";
import { handedOn, optionsOf } from "../graph/nodes";
import { inputsOf, type Term } from "../terms";
import { combinationsOf, eitherOf, limited } from "./alternatives";
import type { Context } from "./context";
import { input, lost, stepAt, unfollowed } from "./making";
import { movedBy } from "./moves";
import { between, operation } from "./operations";
import { Pass, type TermsAt } from "./passes";
import { isWhole } from "./wholeTotals";

/** Finer values come only from changing a unit again and again, which no one does. */
const FINEST_STEP = 10_000n;
/** Two decimals that add up to 1 on paper always do so as floats too, so it takes three to show every fault. */
const PASSES = [1, 2, 3];
/** Totals inside totals take the cube of the time. */
const DEEPEST_UNROLLING = 2;

function passName(pass: number, site: Span): string {
  return `#${site.start}.${pass}`;
}

/** For the value at the start of a loop's pass, and for one that routines set in any order. */
export function carriedTerms(
  node: Node<"merge">,
  pass: Pass,
  context: Context,
  termsAt: TermsAt,
  hasRun = false,
): Term[] {
  const isLoop = node.detail.is === "loop";
  const [start, left] = node.inputs;
  if (pass.depth >= DEEPEST_UNROLLING) return [unfollowed(node.site, context)];
  const around = isLoop ? node.loop?.outer : undefined;
  const budget = { stepsLeft: LIMITS.unrollingSteps };
  const passWith = (name: string, terms: Term[]): Pass =>
    new Pass(pass, name, around, { node, terms }, undefined, budget);
  const isPlain = ({ detail, inputs }: Node<"merge">): boolean =>
    detail.is === undefined || (detail.is === "loop" && inputs.length === 1);
  const options = (isLoop && left ? optionsOf(left, isPlain) : node.inputs).filter(
    (option) => option !== node,
  );
  const updates = options.filter((option) => {
    const probe = passWith("", [input(option.site, context)]);
    termsAt(option, probe);
    return probe.isFedBack;
  });
  if (budget.stepsLeft <= 0) return [unfollowed(node.site, context)];
  const first = isLoop && start ? [termsAt(start, pass)] : [];
  const others = options.filter((option) => !updates.includes(option)).map((option) => termsAt(option, pass));
  const seeds = limited([...first, ...others].flat());
  const totals = updates.map((update) => {
    const [value = update] = update.kind === "moved" ? update.inputs : [];
    const afterEachPass: Term[][] = [];
    // Where nothing in sight starts it, code out of sight does.
    const outside = seeds.length > 0 ? [] : [input(update.site, context, { key: `before ${update.id}` })];
    for (const count of PASSES) {
      const earlier = afterEachPass.at(-1) ?? [...seeds, ...outside];
      afterEachPass.push(termsAt(value, passWith(passName(count, update.site), earlier)));
    }
    const terms = [
      ...accumulated(afterEachPass, update.site, context),
      ...(isLoop ? [] : stepped(afterEachPass.flat(), update, context)),
    ];
    // `@total ||= …` only remembers a value, while `@total += …` needs one to start from.
    const addsToStart = !isLoop && afterEachPass[0]?.every(({ kind }) => kind === "operation");
    return [
      ...(addsToStart ? outside : []),
      ...(update.kind === "moved" ? movedBy(update, terms, context) : terms),
    ];
  });
  return eitherOf([...(hasRun ? [] : first), ...others, ...totals], `one of ${node.detail.point}`);
}

/** What a running total of a list of any length may come to, going by its first passes. */
function accumulated([first = [], ...later]: Term[][], site: Span, context: Context): Term[] {
  const varies = (term: Term): boolean => inputsOf(term).some(({ key }) => key.includes(`#${site.start}.`));
  const totals = later.flat().filter(varies);
  if (totals.length > 0)
    return limited(
      totals.map((term) => (term.kind === "operation" ? { ...term, isAccumulated: true } : term)),
    );
  // The same step is taken some number of times, and no witness can say how many.
  const { type } = first[0] ?? {};
  const isScale = ({ expression }: Term): boolean =>
    isPowerOfTen(exactOf(context.subject.evaluator.valueOf(expression)) ?? ratio(0n));
  if (first.length > 0 && [...first, ...later.flat()].every(isScale))
    return [input(site, context, { type, shown: "scale", names: [] })];
  const isExact = type === "decimal" || type === "rational" || type === "text";
  return [
    input(site, context, {
      type,
      shown: isExact
        ? undefined
        : first.length > 0 && first.every((term) => isWhole(term, context))
          ? "count"
          : "lost",
    }),
  ];
}

/** A setting that goes up by 0.1 at each click can hold 1.1, which a witness may then take one step further. */
function stepped(terms: Term[], update: Node, context: Context): Term[] {
  const { evaluator } = context.subject;
  const values = terms
    .flatMap(({ kind, expression }) => (kind === "constant" ? evaluator.evaluate(expression) : []))
    .filter((evaluation) => isInexactDecimal(evaluation) && !surprisingPaper(evaluation))
    .flatMap(({ paper }) => exactOf(paper) ?? [])
    .filter(({ d }) => d <= FINEST_STEP);
  if (values.length === 0 || update.kind !== "moved") return [];
  const why = stepAt(update.site, "stepped by a fraction");
  return [
    input(update.site, context, {
      label: update.detail.name,
      names: [],
      type: "float",
      shown: "decimal",
      bounds: { values },
      why,
      steps: [why],
    }),
  ];
}

/** The merge of all the items that an element is one of, where its list is short and written out. */
export function itemsBehind(element: Node | undefined, depth = 0): Node<"merge"> | undefined {
  for (
    let at = element;
    at;
    at = at.kind === "part" || at.kind === "link" ? at.frame.run.graph.find(at, "full") : handedOn(at)
  ) {
    if (at.kind === "merge" && at.detail.is === "items")
      return at.inputs.length <= LIMITS.alternatives ? at : undefined;
    // The list that `map` gives has as many elements as the one that it is made from.
    const [list] = at.kind === "member" || at.kind === "call" ? at.inputs : [];
    const maker = list && makerOf(list);
    if (maker && depth < LIMITS.callDepth)
      return maker.detail.meaning?.kind === "mapping" &&
        maker.expression?.kind === "call" &&
        /^(map|collect)$/.test(maker.expression.name)
        ? itemsBehind(maker.detail.callback?.element, depth + 1)
        : undefined;
  }
  return undefined;
}

/** The call of the library that has made a list from another. */
function makerOf(list: Node): Node<"call"> | undefined {
  for (let at: Node | undefined = list; at; at = handedOn(at))
    if (at.kind === "call" && at.detail.callback?.element) return at;
  return undefined;
}

/** `reduce` and `inject`, or with `isSum`, the language's own sum of what the callback gives. */
export function foldedTerms(
  node: Node<"call">,
  call: CallExpression,
  over: OverList,
  isSum: boolean,
  pass: Pass,
  context: Context,
  termsAt: TermsAt,
): Term[] {
  const { element, total, result } = node.detail.callback ?? {};
  if (!element || pass.depth > DEEPEST_UNROLLING) return [unfollowed(call, context)];
  const items = itemsBehind(element);
  const isWritten = items !== undefined && items.inputs.length > 0;
  const operator = wordOf(over.callback) ?? "+";
  const totals: Term[][] = [];
  const summands: Term[][] = [];
  for (const index of (isWritten ? items.inputs : PASSES).keys()) {
    const earlier = totals.at(-1) ?? (over.initial && context.termsOf(over.initial));
    const carried = total && earlier && { node: total, terms: earlier };
    const inPass = new Pass(
      pass,
      passName(index, call),
      node.loop,
      carried,
      isWritten ? { point: items.detail.point, index } : undefined,
    );
    const folds = !isSum && result !== undefined && earlier !== undefined;
    const terms = termsAt(isSum || folds ? (result ?? element) : element, inPass);
    summands.push(terms);
    if (isSum && context.subject.language.compensatesSums)
      totals.push(summed(call, over.initial, summands, context));
    else
      totals.push(
        folds || !earlier ? terms : joined(isSum ? "+" : operator, [earlier, terms], call, context),
      );
  }
  return isWritten ? (totals.at(-1) ?? []) : accumulated(totals, call, context);
}

function joined(name: string, operands: Term[][], site: CallExpression, context: Context): Term[] {
  return combinationsOf(operands).map((parts) => {
    const call = between(name, parts, site);
    const meaning = context.subject.evaluator.meaningOf(call);
    return isOperation(meaning) ? operation(call, meaning.operator, parts, context) : lost(site, context);
  });
}

/** Ruby's sum makes up for its own rounding, so it is left to the runtime as one call. */
function summed(
  call: CallExpression,
  initial: Expression | undefined,
  elements: Term[][],
  context: Context,
): Term[] {
  const seeds = initial ? [context.termsOf(initial)] : [];
  const sums = combinationsOf([...seeds, ...elements]).map((parts) => {
    const expressions = parts.map(({ expression }) => expression);
    const receiver: Expression = {
      kind: "array",
      ...spanOf(call),
      elements: expressions.slice(seeds.length),
    };
    const sum = callWith(call, { receiver, args: expressions.slice(0, seeds.length), block: undefined });
    return operation(sum, "sum", parts, context);
  });
  return limited(sums);
}
