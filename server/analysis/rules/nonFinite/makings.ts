import { LIMITS } from "../../../../shared/limits";
import {
  constructOf,
  definitionOf,
  type Expression,
  operandsOf,
  receiversOf,
} from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { plainOf } from "../../flow/sameValue";
import { inputsOf, type Term } from "../../flow/terms";

/** What makes no difference to which value is meant: `this.`, `@` and safe navigation. */
const TRAPPINGS = /\b(this|self)\.|@|[?&](?=\.)|\s/g;

/** These are as empty as what they are taken of. */
const VIEWS = /^(keys|values|to_a)$/;

/** A value, with all that it is worked out from: `votes.valid` and its count for `votes.valid.count.to_f`. */
export class Makings {
  /** The names that its parts are members of, as `show` is for `show.booked`. */
  readonly owners = new Set<string>();
  readonly #spellings = new Set<string>();

  constructor(
    value: Expression,
    source: Term,
    private readonly analysis: Analysis,
  ) {
    const inputs = inputsOf(source);
    const parts = new Set([value]);
    for (const part of parts) {
      if (parts.size > LIMITS.nesting) break;
      for (const inner of [definitionOf(part), plainOf(part, analysis), ...this.#partsOf(part)])
        parts.add(inner);
    }
    // The graph knows the other names of a value, such as that of the argument behind a parameter.
    const code = [...parts, ...source.steps].map((part) => analysis.file.textOf(part));
    for (const name of [...code, ...[source, ...inputs].flatMap(({ names }) => names)])
      this.#spellings.add(name.replace(TRAPPINGS, ""));
  }

  /** Whether some code stands for the value or for one of those parts, under any name. */
  has(mention: Expression): boolean {
    return [mention, plainOf(mention, this.analysis)].some((each) =>
      this.#spellings.has(this.analysis.file.textOf(each).replace(TRAPPINGS, "")),
    );
  }

  /** A member is a value of its own, so `stats.total` is not made of `stats`, while `list.length` is made of `list`. */
  #partsOf(part: Expression): Expression[] {
    const choice = constructOf(part, "if");
    if (choice) return [choice.then, choice.otherwise].flatMap((arm) => arm ?? []);
    if (part.kind !== "call") return [];
    const meaning = this.analysis.evaluator.meaningOf(part);
    if (meaning && meaning.kind !== "member") return operandsOf(part);
    for (const owner of receiversOf(part))
      if (owner.kind === "name") this.owners.add(owner.name.replace(/^@/, ""));
    const isWorkedOut = VIEWS.test(part.name) || (part.form !== "index" && part.args.length > 0);
    return isWorkedOut ? operandsOf(part) : [];
  }
}
