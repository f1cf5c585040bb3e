import { optionsOf } from "../../../syntax/destinations";
import { constructOf, contains, type Expression, type Routine, type Write } from "../../../syntax/expression";
import type { OtherIrs } from "../../../syntax/links";
import type { Controller } from "./controller";

const RESPONDS = /^(render|redirect_to|redirect_back|redirect_back_or_to|head|send_data|send_file)$/;

/**
 * Goes backward through a request, and gathers the writes whose value an instance variable may still have.
 * Each step says whether it settles the matter, so that nothing before it counts.
 */
export class ReachingWrites {
  readonly #entered = new Set<Routine>();

  constructor(
    private readonly field: string,
    private readonly found: Set<Write>,
    private readonly others: OtherIrs,
    /** None for a template, which calls none of its methods. */
    private readonly controller?: Controller,
  ) {}

  inFiltersOf(action: string): void {
    for (const { routine, isSure } of this.controller?.filtersOf(action).toReversed() ?? [])
      if (this.inRoutine(routine) && isSure) return;
  }

  inRoutine(routine: Routine): boolean {
    if (this.#entered.has(routine)) return false;
    this.#entered.add(routine);
    const { body } = routine.code;
    const ends = [this.#in(body, routine), ...returnsIn(body).map((exit) => this.#atReturn(exit, routine))];
    return ends.every(Boolean);
  }

  /** The statements of a routine that lead to an expression in it. */
  before(point: Expression, routine: Routine): boolean {
    for (let inner = point; inner.parent && inner !== routine.expression; inner = inner.parent) {
      const { parent } = inner;
      const earlier = constructOf(parent, "sequence")?.steps ?? [constructOf(parent, "if")?.test];
      const steps = earlier.slice(0, earlier.includes(inner) ? earlier.indexOf(inner) : undefined);
      if (steps.toReversed().some((step) => this.#in(step, routine))) return true;
    }
    return false;
  }

  #atReturn(exit: Expression, routine: Routine): boolean {
    return this.#in(constructOf(exit, "exit")?.value, routine) || this.before(exit, routine);
  }

  #in(code: Expression | undefined, routine: Routine): boolean {
    if (!code) return false;
    const construct = code.kind === "opaque" ? code.construct : undefined;
    const all = (arms: (Expression | undefined)[]): boolean =>
      arms.map((arm) => this.#in(arm, routine)).every(Boolean);
    switch (construct?.kind) {
      case "sequence":
        return construct.steps.toReversed().some((step) => this.#in(step, routine));
      case "if":
        return all([construct.then, construct.otherwise]) || this.#in(construct.test, routine);
      case "case":
        return (
          all(construct.arms.map(({ body }) => body)) && construct.arms.some(({ isDefault }) => isDefault)
        );
      case "try":
        return all([construct.body, ...construct.handlers]);
      // This path does not go on to the code below it.
      case "exit":
        return true;
      default:
        // A path that has responded does not go on to the action or its view.
        return (this.controller !== undefined && responds(code)) || this.#inStatement(code, routine);
    }
  }

  #inStatement(statement: Expression, routine: Routine): boolean {
    const ir = this.others.irOf(statement);
    const writes = ir.memberWrites
      .named(this.field)
      .filter((write) => write.target.kind === "name" && contains(statement, write));
    const own = constructOf(statement, "assignment")?.writes.find((write) => writes.includes(write));
    for (const write of own ? [own] : writes) this.found.add(write);
    if (own || !this.controller) return own !== undefined;
    const callee = this.controller.calleeOf(statement);
    if (callee && this.inRoutine(callee)) return true;
    for (const part of ir.expressionsOf(routine)) {
      const inner = contains(statement, part) && this.controller.calleeOf(part);
      if (inner) this.inRoutine(inner);
    }
    return false;
  }
}

function returnsIn(code: Expression | undefined): Expression[] {
  if (code && constructOf(code, "exit")?.to === "return") return [code];
  return (constructOf(code, "sequence")?.steps ?? (code ? optionsOf(code) : [])).flatMap(returnsIn);
}

/** As in `render :new` and `redirect_to root_path and return`. */
function responds(statement: Expression): boolean {
  const call = statement.kind === "call" && statement.name === "&&" ? statement.receiver : statement;
  return call?.kind === "call" && !call.receiver && RESPONDS.test(call.name);
}
