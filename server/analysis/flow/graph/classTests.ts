// Ruby's tests of a value's class: `amount.is_a?(Float)`, and `case amount when Float`.
import { type CallExpression, constructOf, type Expression } from "../../../syntax/expression";
import { lastNameIn } from "../../../syntax/names";
import type { Subject } from "../subject";
import type { Node } from "./model";

/** Whether a test takes in every Float, or none. `undefined` for what is no class that is known. */
export type Floats = "only" | "among others" | "none" | undefined;

export function floatsAskedBy({ name, args }: CallExpression, subject: Subject): Floats {
  return /^(is_a|kind_of|instance_of)\?$/.test(name) ? floatsIn(args[0], subject) : undefined;
}

/** For the subject of a `case`: each arm, with each of its tests. */
export function floatsInArms({ expression }: Node, subject: Subject): Floats[][] {
  const arms = constructOf(expression?.parent, "case")?.arms ?? [];
  return arms.map(({ tests }) =>
    tests.map((test) => floatsIn(test.kind === "call" ? test.receiver : undefined, subject)),
  );
}

/** A constant such as `Invoice` or `Billing::Record`, in which a branch of a `case` asks for a class. */
export function namesClass(test: Expression): boolean {
  return "name" in test && /^[A-Z]\w*[a-z]/.test(lastNameIn(test.name));
}

function floatsIn(type: Expression | undefined, { language }: Subject): Floats {
  if (type?.kind !== "name") return undefined;
  if (type.name === "Numeric") return "among others";
  const known = language.typeNames.get(type.name);
  return known && (known === "float" ? "only" : "none");
}
