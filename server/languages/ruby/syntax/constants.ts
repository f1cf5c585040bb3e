// Constants, as far as one file shows them.
import {
  type Binding,
  type ClassDefinition,
  type NameExpression,
  type Routine,
  valueOf,
  type Write,
} from "../../../syntax/expression";
import type { Lowering } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { Declared, Name, UNDECLARED, VARYING } from "../../../syntax/variables";

/** All that a file has under one last name, as `RATE` and `Billing::RATE` share theirs. */
class Constant extends Declared {
  override bindingAt(name: NameExpression): Binding {
    const { writes, file } = this;
    const classes = file.classes.named(this.name);
    if (file.dynamic.named(this.name).length > 0) return VARYING;
    if (writes.length + classes.length === 0) return UNDECLARED;
    // The namespace of `A::B = 1` is not worked out.
    if (!(name instanceof Name) || writes.some(({ target }) => target.name !== this.name)) return VARYING;
    const definitions = [
      ...writes.map((write) => ({ write, namespace: namespaceOf(write.routine.holder) })),
      ...classes.map(({ outer }) => ({ write: undefined, namespace: namespaceOf(outer) })),
    ];
    const order = lookupOrder(file.code.slice(name.start, name.end), name.routine);
    const nearest = order.find((candidate) => definitions.some(({ namespace }) => namespace === candidate));
    // A superclass or a mixin is searched before the top level, so any other definition may win.
    const mayInherit = nearest === "" && order.length > 1;
    const [seen, another] = definitions.filter(({ namespace }) => mayInherit || namespace === nearest);
    const write = another ? undefined : seen?.write;
    const value = valueOf(write);
    const hasRun = value && (name === write?.target || value.end <= name.start || !isBody(name.routine));
    return write && hasRun && isUnconditional(write)
      ? { kind: "assigned-once", value, variable: this }
      : VARYING;
  }
}

export function constantNamed(name: string, lowering: Lowering): Declared {
  return lowering.shared(name, (file) => new Constant(name, "constant", file.root, file.root, file, true));
}

/** Whether a reference such as `Billing::RATE` is to a constant that the file assigns above it. */
export function isAssignedInFile({ text }: TreeNode, { file, routine }: Lowering): boolean {
  const order = lookupOrder(text, routine);
  const constant = file.variables.get(lastNameOf(text));
  return (
    constant instanceof Constant &&
    constant.writesSoFar.some((write) => order.includes(namespaceOf(write.routine.holder)))
  );
}

export function lastNameOf(path: string): string {
  return path.slice(path.lastIndexOf(":") + 1);
}

function isBody({ kind }: Routine): boolean {
  return kind === "file" || kind === "class";
}

export function isUnconditional({ routine, target, dominates }: Write): boolean {
  return isBody(routine) && dominates !== undefined && target.parent?.parent === routine.code.body;
}

/** As it is written, as in `::Shop::Order`. It is empty at the top level. */
function namespaceOf(definition: ClassDefinition | undefined): string {
  return definition?.name ? `${namespaceOf(definition.outer)}::${definition.name}` : "";
}

/** The namespaces in which a reference is looked up, in order. */
function lookupOrder(path: string, { holder }: Routine): string[] {
  const scope = path.slice(0, Math.max(path.lastIndexOf("::"), 0));
  if (path.startsWith("::")) return [scope];
  const nesting: string[] = [];
  for (let around = holder; around?.name; around = around.outer) nesting.push(namespaceOf(around));
  return [...nesting, ""].map((outer) => (scope ? `${outer}::${scope}` : outer));
}
