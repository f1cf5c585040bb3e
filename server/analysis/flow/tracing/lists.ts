// Calls that run a callback over a list.
import { LIMITS } from "../../../../shared/limits";
import { type CallExpression, callWith, type Expression, spanOf } from "../../../syntax/expression";
import { isOperation, type OverList } from "../../library/meaning";
import type { Term } from "../terms";
import { accumulated, PASSES, passName } from "./accumulation";
import { combinationsOf, limited } from "./alternatives";
import { input, lost } from "./making";
import { elementsOf, membersOf } from "./members";
import { between, operation } from "./operations";
import { resultsOf } from "./routines";
import type { Scope } from "./scope";

/** Works out a call that no code spells, whose one operand has these terms. */
export type Applier = (call: CallExpression, operand: Expression, terms: Term[]) => Term[] | undefined;

interface ListCall {
  call: CallExpression;
  over: OverList;
  scope: Scope;
  apply: Applier;
}

function calledBack(
  { call, over: { list, callback }, scope, apply }: ListCall,
  given: Term[][],
  pass: string,
): Term[] {
  const [first = []] = given;
  if (!callback) return first;
  const { evaluator, language } = scope.quest;
  const value = evaluator.valueOf(callback);
  const name = value?.type === "symbol" || value?.type === "string" ? value.value : undefined;
  if (name !== undefined && given.length > 1) return joined(name, given, call, scope);
  const operand: Expression = { kind: "opaque", ...spanOf(callback) };
  const implied = (parts: Partial<CallExpression>): CallExpression =>
    callWith(call, {
      ...spanOf(list),
      receiver: undefined,
      args: [],
      options: undefined,
      block: undefined,
      customised: false,
      ...parts,
    });
  if (name !== undefined)
    return (
      apply(implied({ form: "method", name, receiver: operand }), operand, first) ??
      membersOf(first, name, `.${name}`, call, scope)
    );
  const isBuiltIn = callback.kind === "name" && callback.binding.kind === "undeclared";
  const builtIn =
    isBuiltIn && apply(implied({ form: "function", name: callback.name, args: [operand] }), operand, first);
  if (builtIn) return builtIn;
  const routine = scope
    .termsOf(callback)
    .map((term) => term.kind === "input" && term.contents?.routine)
    .find(Boolean);
  if (!routine) return [input(call, scope, { key: `${call.start}${pass}`, names: [] })];
  const isTakenApart = !language.everyNumberIsFloat && routine.parameters().length > given.length;
  const argumentAt = (position: number | string): Term[] | undefined =>
    typeof position === "string"
      ? undefined
      : isTakenApart
        ? membersOf(first, position, "", callback, scope)
        : given[position];
  return resultsOf(routine, argumentAt, call, scope, pass);
}

function joined(name: string, operands: Term[][], site: CallExpression, scope: Scope): Term[] {
  return combinationsOf(operands).map((parts) => {
    const call = between(name, parts, site);
    const meaning = scope.quest.evaluator.meaningOf(call);
    return isOperation(meaning) ? operation(call, meaning.operator, parts, scope) : lost(site, scope);
  });
}

/** Only a short list that is written out, and is the only one that it can be. */
function itemsOf(lists: Term[]): (() => Term[])[] | undefined {
  const [only, another] = lists;
  const items = only?.kind === "input" && !another ? only.contents?.items : undefined;
  return items && items.length > 0 && items.length <= LIMITS.alternatives ? items : undefined;
}

export function selected(call: CallExpression, { list }: OverList, scope: Scope): Term[] {
  const lists = scope.termsOf(list);
  const element = (pass: string, site = spanOf(call)): Term[] => elementsOf(lists, pass, site, scope);
  return [input(call, scope, { names: lists[0]?.names.slice(-1) ?? [], contents: { element } })];
}

export function mapped(listCall: ListCall): Term[] {
  const { call, over, scope } = listCall;
  const lists = scope.termsOf(over.list);
  const element = (pass: string): Term[] =>
    calledBack(listCall, [elementsOf(lists, pass, over.list, scope)], pass);
  const items = itemsOf(lists)?.map((item, index) => () => calledBack(listCall, [item()], `#${index}`));
  return [input(call, scope, { names: [], contents: { element, items } })];
}

/** `reduce` and `inject`, or with `isSum`, the language's own sum of what the callback gives. */
export function folded(listCall: ListCall, isSum: boolean): Term[] {
  const { call, over, scope } = listCall;
  const lists = scope.termsOf(over.list);
  const written = itemsOf(lists);
  const passes = (written ?? PASSES).map((_, index) => {
    const pass = passName(index, call);
    const elements = written?.[index]?.() ?? elementsOf(lists, pass, over.list, scope);
    return { pass, terms: isSum ? calledBack(listCall, [elements], pass) : elements };
  });
  const totals: Term[][] = [];
  for (const [index, { pass, terms }] of passes.entries()) {
    const earlier = totals.at(-1) ?? (over.initial && scope.termsOf(over.initial));
    if (isSum && !scope.quest.language.everyNumberIsFloat)
      totals.push(
        summed(
          listCall,
          passes.slice(0, index + 1).map((each) => each.terms),
        ),
      );
    else if (!earlier) totals.push(terms);
    else
      totals.push(
        isSum || !over.callback
          ? joined("+", [earlier, terms], call, scope)
          : calledBack(listCall, [earlier, terms], pass),
      );
  }
  return written ? (totals.at(-1) ?? []) : accumulated(totals, call, scope);
}

/** Ruby's sum makes up for its own rounding, so it is left to the runtime as one call. */
function summed({ call, over: { initial }, scope }: ListCall, elements: Term[][]): Term[] {
  const seeds = initial ? [scope.termsOf(initial)] : [];
  const sums = combinationsOf([...seeds, ...elements]).map((parts) => {
    const expressions = parts.map(({ expression }) => expression);
    const receiver: Expression = {
      kind: "array",
      ...spanOf(call),
      elements: expressions.slice(seeds.length),
    };
    const sum = callWith(call, { receiver, args: expressions.slice(0, seeds.length), block: undefined });
    return operation(sum, "sum", parts, scope);
  });
  return limited(sums);
}
