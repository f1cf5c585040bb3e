import { memoized, once } from "../../../../shared/once";
import {
  type CallExpression,
  type ClassDefinition,
  constructOf,
  definitionOf,
  type Expression,
  type Routine,
  routineOf,
  wordOf,
} from "../../../syntax/expression";
import type { OtherIrs } from "../../../syntax/links";
import { isMailerAt } from "./layout";
import { methodAround } from "./methods";

export interface Filter {
  routine: Routine;
  /** No `if:` or `unless:` may keep it from running. */
  isSure: boolean;
}

const FILTER = /^(?:(skip|prepend)_|append_)?(?:before|around)_(?:action|filter)$/;

export function isController({ name, isModule }: ClassDefinition, path: string): boolean {
  // Rails has no rule for a mailer's name.
  return !isModule && (name.endsWith("Controller") || (name !== "" && isMailerAt(path)));
}

/** A controller or a mailer, with all that it inherits and includes. */
export class Controller {
  constructor(
    /** Nearest first. */
    readonly lineage: ClassDefinition[],
    private readonly others: OtherIrs,
  ) {}

  method(name: string): Routine | undefined {
    for (const { methods } of this.lineage) {
      const method = methods.get(name)?.findLast(({ isStatic }) => !isStatic);
      if (method) return method;
    }
    return undefined;
  }

  /** The method of its own that an expression runs. */
  calleeOf(expression: Expression): Routine | undefined {
    const isSuper =
      constructOf(expression, "invoke")?.callee === "super" ||
      (expression.kind === "call" && expression.name === "super");
    if (isSuper) {
      const method = methodAround(expression);
      const above = this.lineage.slice(this.lineage.findIndex((each) => each === method?.holder) + 1);
      return new Controller(above, this.others).method(method?.name ?? "");
    }
    const isOnSelf =
      expression.kind === "name"
        ? !expression.variable
        : expression.kind === "call" && (!expression.receiver || !!constructOf(expression.receiver, "self"));
    return isOnSelf && "name" in expression ? this.method(expression.name) : undefined;
  }

  /** Any public method can be routed to, but one that has another use is taken to have only that. */
  isAction(routine: Routine): boolean {
    const { name = "", isExposed } = routine;
    const isCalled = this.others
      .irOf(routine)
      .mentionsOf(name)
      .some((mention) => this.calleeOf(mention) === routine);
    return (
      isExposed &&
      this.method(name) === routine &&
      !isCalled &&
      !this.lends(name) &&
      !this.#macros().some((macro) => FILTER.test(macro.name) && namesIn(macro.args).includes(name))
    );
  }

  /** Whether `helper_method` lets its views call a method. */
  lends(name: string): boolean {
    return this.#macros().some(
      (macro) => macro.name === "helper_method" && namesIn(macro.args).includes(name),
    );
  }

  /** In the order in which they run. */
  readonly filtersOf = memoized((action: string): Filter[] => {
    let filters: Filter[] = [];
    for (const macro of this.#macros()) {
      const [isFilter, how] = FILTER.exec(macro.name) ?? [];
      if (!isFilter) continue;
      const applies = appliesTo(action, macro);
      for (const routine of this.#routinesOf(macro)) {
        const rest = filters.filter((filter) => filter.routine !== routine);
        const own = applies === false ? [] : [{ routine, isSure: applies === true }];
        // A filter that is declared again loses its earlier place and conditions.
        if (how !== "skip") filters = how === "prepend" ? [...own, ...rest] : [...rest, ...own];
        else if (applies === true) filters = rest;
        else if (applies === undefined)
          filters = filters.map((filter) =>
            filter.routine === routine ? { routine, isSure: false } : filter,
          );
      }
    }
    return filters;
  });

  #routinesOf({ args, block }: CallExpression): Routine[] {
    return [...args, ...(block ? [block] : [])].flatMap(
      (argument) =>
        constructOf(argument, "routine")?.routine ??
        namesIn([argument]).flatMap((name) => this.method(name) ?? []),
    );
  }

  /** The calls in the bodies of its classes, from the furthest ancestor on. */
  readonly #macros = once(() =>
    this.lineage.toReversed().flatMap((definition) =>
      this.others.irOf(definition).outline.expressions.filter((call): call is CallExpression => {
        const body = call.kind === "call" && !call.receiver ? routineOf(call) : undefined;
        return body?.kind === "class" && body.holder === definition;
      }),
    ),
  );
}

/** `undefined` where it depends on the request, or on a list that is out of sight. */
function appliesTo(action: string, { options }: CallExpression): boolean | undefined {
  const lists = (key: string): boolean | undefined => {
    const option = options?.get(key);
    const names = option && namesIn([option]);
    return names?.length ? names.includes(action) : undefined;
  };
  const [only, except] = [lists("only"), lists("except")];
  if (only === false || except === true) return false;
  const isOpen = (key: string): boolean =>
    !/^(only|except|raise)$/.test(key) || (key !== "raise" && lists(key) === undefined);
  return [...(options?.keys() ?? [])].some(isOpen) ? undefined : true;
}

/** The symbols and strings among some arguments, and in their lists. */
function namesIn(args: Expression[]): string[] {
  return args.flatMap((argument) => {
    const value = definitionOf(constructOf(argument, "spread")?.of ?? argument);
    const list = value.kind === "call" && value.name === "freeze" ? (value.receiver ?? value) : value;
    return (list.kind === "array" ? list.elements : [list]).flatMap((element) => wordOf(element) ?? []);
  });
}
