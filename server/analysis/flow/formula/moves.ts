// What it does to a value's terms to be assigned, passed, returned or put in an object.
import type { Variable, Write } from "../../../syntax/expression";
import type { Node } from "../graph/model";
import { partsOf, type Step, type Term } from "../terms";
import type { Context } from "./context";
import { withType } from "./declared";
import { input, moved, named, stepAt, textOf } from "./making";

/** The step that a move adds to a trail. A routine or a key without a name adds none. */
export function stepOf(
  { site, detail: { how, name, write } }: Node<"moved">,
  context: Pick<Context, "subject">,
): Step | undefined {
  if (how === "passed")
    return stepAt(
      site,
      `passed${write?.routine.name === undefined ? "" : ` to ${write.routine.name}`} as ${name}`,
      "passed",
    );
  if (write) return stepAt(site, `assigned to ${textOf(write, context)}`);
  return name ? stepAt(site, how === "put" ? `put in ${name}` : `returned by ${name}`) : undefined;
}

export function movedBy(node: Node<"moved">, terms: Term[], context: Context): Term[] {
  const { how, name, write, routine } = node.detail;
  const step = stepOf(node, context);
  const variable = write?.target.kind === "name" ? write.target.variable : undefined;
  const declaration = variable?.kind === "local" ? variable.writes[0]?.supply : undefined;
  const type = (
    declaration?.kind === "declared" && declaration !== write?.supply ? declaration.type : routine?.resultType
  )?.();
  return terms.map((given) => {
    const typed = withType(given, type, context);
    const term = write && variable ? asChanged(typed, write, variable, context) : typed;
    if (!step) return term;
    if (
      write &&
      term.kind === "input" &&
      term.expression.start === write.start &&
      term.expression.home === write.home
    )
      return Object.assign(named(term, write.name), {
        parameterOf: write.declares === "parameter" ? write.routine : undefined,
      });
    // What is shown of an argument beats the name of the parameter that takes it.
    const takesName = how !== "passed" || (term.kind === "input" && !term.shown);
    return moved(term, step, step.message, takesName ? name : undefined);
  });
}

/** Text may be changed in place while a variable holds it. */
function asChanged(term: Term, write: Write, variable: Variable, context: Context): Term {
  const { program, evaluator, language } = context.subject;
  if (term.kind === "constant") {
    const value = term.type === "text" ? evaluator.valueOf(term.expression) : undefined;
    const mayChange =
      value &&
      language.mayBeMutated(
        value,
        { kind: "assigned-once", value: term.expression, variable },
        program.fileOf(write),
      );
    return mayChange ? input(write, context, { type: "text" }) : term;
  }
  return term;
}

export function isHeld(term: Term): boolean {
  return term.kind === "constant" && (term.heldBy !== undefined || partsOf(term).some(isHeld));
}
