import { contains, constructOf, type Expression, type Routine, routineOf } from "./expression";
import type { FileIr } from "./fileIr";

const RELATION = /^([<>]=?|[=!]==?)$/;
const LOGICAL = /^(&&|\|\||\?\?)$/;

/** Signs that the function around some code takes care of a special case. Any sign counts, whatever it is worth. */
export class Guards {
  /** The functions around it, innermost first, or else the file. */
  readonly #functions: Routine[] = [];

  constructor(
    private readonly site: Expression,
    private readonly file: FileIr,
  ) {
    for (let routine = routineOf(site); routine; routine = routine.outer)
      if (routine.kind === "function" || routine.kind === "lambda") this.#functions.push(routine);
    if (this.#functions.length === 0) this.#functions.push(file.root);
  }

  mention(pattern: RegExp): boolean {
    const [innermost] = this.#functions;
    return pattern.test(this.file.code.slice(innermost?.start, innermost?.end));
  }

  /** Whether code that `counts` accepts is tested, or is the list for whose elements the site runs. */
  cover(counts: (mention: Expression) => boolean): boolean {
    const scope = this.#functions.at(-1) ?? this.file.root;
    const isMention = (part: Expression): boolean =>
      (part.kind === "name" || part.kind === "call") && contains(scope, part);
    return this.file
      .unitsIn(scope)
      .some(({ expressions }) =>
        expressions.some((part) => isMention(part) && this.#guardsWith(part) && counts(part)),
      );
  }

  #guardsWith(mention: Expression): boolean {
    for (let part = mention; part.parent && !contains(part, this.site); part = part.parent) {
      const { parent } = part;
      if (isTestOf(part, parent)) return true;
      if (contains(parent, this.site))
        return parent !== this.site && parent.kind === "call" && this.#runsInside(parent);
    }
    return false;
  }

  #runsInside(call: Expression): boolean {
    for (let around = this.site.parent; around && around !== call; around = around.parent)
      if (constructOf(around, "routine") ?? constructOf(around, "loop")) return true;
    return false;
  }
}

function isTestOf(part: Expression, whole: Expression): boolean {
  if (whole.kind === "call") {
    const [right] = whole.args;
    // `count || 0` supplies a zero, and keeps none out.
    const isZero = right?.kind === "number" && /^0(\.0)?$/.test(right.text);
    return RELATION.test(whole.name) || (LOGICAL.test(whole.name) && whole.receiver === part && !isZero);
  }
  const loop = constructOf(whole, "loop");
  const branching = constructOf(whole, "case");
  return (
    constructOf(whole, "if")?.test === part ||
    (loop !== undefined && loop.body !== part) ||
    (branching !== undefined && branching.arms.every(({ body }) => body !== part))
  );
}
