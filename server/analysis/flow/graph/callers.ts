import { LIMITS } from "../../../../shared/limits";
import { memoized } from "../../../../shared/once";
import {
  constructOf,
  type Expression,
  type Routine,
  type Span,
  type Write,
} from "../../../syntax/expression";
import { calleesOf, lineageOf, methodIn, resolve } from "./dispatch";
import { runFor } from "./members";
import type { Arguments, Frame, Graph, Node } from "./model";
import { isContainer, make, merge, unknown } from "./nodes";

/** The call graph of one file, read from a routine to its callers. */
export class Callers {
  constructor(private readonly graph: Graph) {}

  givenTo(frame: Frame, parameter: Write, argumentIn: (given: Arguments) => Node): Node | undefined {
    const { routine, run } = frame;
    const references = this.allReferencesTo(routine).filter((reference) => !isInside(reference, routine));
    if (references.length === 0) return undefined;
    const followed = references.slice(0, LIMITS.callers);
    const calls = followed.flatMap((reference) => this.#argumentsAt(reference, routine));
    const isOpen = routine.isExposed || followed.length < references.length || calls.includes(undefined);
    const given = calls.map((each) => {
      const node = each && argumentIn(each);
      // An object that the caller holds may change before and after the call, so only that call's own run knows it.
      return node && !(isContainer(node.origin) && node.kind === "read") ? node : unknown(run, parameter);
    });
    return merge(
      run,
      parameter,
      isOpen && !calls.includes(undefined) ? [...given, unknown(run, parameter)] : given,
      { point: frame.id },
    );
  }

  /** `undefined` stands for a call out of sight. */
  #argumentsAt(reference: Expression, routine: Routine): (Arguments | undefined)[] {
    return this.graph.nodesOf(reference, "full").flatMap((node) => {
      if (node.kind === "call" && this.calleeOf(reference) === routine) {
        // An instance that stays in sight is judged where it is used, and lends its fields to no other.
        const staysInSight =
          node.origin.kind === "instance" &&
          node.detail.isFollowed &&
          node.frame.routine.kind !== "file" &&
          !node.frame.run.escaped.has(node.origin);
        return staysInSight ? [] : [node.detail.given];
      }
      const frames =
        this.graph
          .framesIn(node.frame.run)
          .get(routine)
          ?.filter(({ call }) => call === reference.parent) ?? [];
      return frames.length > 0 ? frames.map(({ given }) => given) : [undefined];
    });
  }

  /** The one routine that an expression runs. */
  readonly calleeOf = memoized((expression: Expression): Routine | undefined => {
    const isCall =
      expression.kind === "name"
        ? !expression.variable
        : expression.kind === "call" && !/binary|unary/.test(expression.form);
    const [node] = isCall && expression.parent ? this.graph.nodesOf(expression, "full") : [];
    if (node?.kind !== "call" || node.detail.meaning) return undefined;
    const [callee, another] = calleesOf(runFor(node), node.detail, "summary");
    if (!callee || another) return undefined;
    if (!("kind" in callee)) return callee.routine;
    const instance = make(node.frame.run, "instance", expression, { of: callee, isNew: false });
    return methodIn(lineageOf(instance, "summary"), this.graph.subject.language.constructorName, undefined)
      ?.routine;
  });

  /** With the calls that a framework knows of in other files, as a view's of its helper. */
  allReferencesTo(routine: Routine): Expression[] {
    const { framework } = this.graph.subject.program.links;
    return [...this.referencesTo(routine), ...(framework?.callsOf(routine) ?? [])];
  }

  /** Where a routine's own file calls it, or hands it on. */
  readonly referencesTo = memoized((routine: Routine): Expression[] => {
    const { name, expression, holder } = routine;
    if (!expression || routine.kind === "file" || routine.kind === "class") return [];
    const [write] = constructOf(expression.parent, "assignment")?.writes ?? [];
    const variable =
      write?.target.kind === "name" && write.target.variable?.kind !== "field"
        ? write.target.variable
        : undefined;
    const callAt = (mention: Expression): Expression => {
      const { parent } = mention;
      const isCalled =
        parent?.kind === "call" &&
        (parent.callee ?? parent.receiver) === mention &&
        this.calleeOf(parent) === routine;
      return isCalled ? parent : mention;
    };
    // With many callers, those after the first few are left as uses out of sight.
    if (variable)
      return variable.reads
        .slice(0, LIMITS.reads)
        .map((read, index) => (index < LIMITS.callers ? callAt(read) : read));
    if (name === undefined || !(holder || constructOf(expression.parent, "record"))) return [expression];
    const { ir } = this.graph.subject.program.fileOf(routine);
    const { constructorName, callsByName } = this.graph.subject.language;
    const mentions = ir.mentionsOf(
      name !== constructorName ? name : callsByName ? "new" : (holder?.name ?? ""),
    );
    return mentions.filter((mention) => {
      if (mention.kind === "value") return mention.value.type === "symbol";
      return (
        this.calleeOf(mention) === routine ||
        (mention.kind === "call" && mention.form === "property" && this.#isRoutine(mention, routine))
      );
    });
  });

  #isRoutine(expression: Expression, routine: Routine): boolean {
    return this.graph
      .nodesOf(expression, "full")
      .some((node) =>
        resolve(node, "summary").some((each) => each.kind === "closure" && each.detail.routine === routine),
      );
  }
}

function isInside({ start, end, home }: Span, routine: Routine): boolean {
  return home === routine.home && routine.start < start && end <= routine.end;
}
