import { append } from "../../shared/append";
import { type ClassDefinition, constructOf, type Routine, valueOf, writeTo } from "./expression";
import type { FileIr } from "./fileIr";
import { classDefinition } from "./lowering";

const definitions = new WeakMap<Routine, ClassDefinition>();

/** The class that a constructor function amounts to, with each method of the form `Maker.prototype.name = function`. */
export function prototypeOf(maker: Routine, file: FileIr): ClassDefinition {
  const earlier = definitions.get(maker);
  if (earlier) return earlier;
  const definition = classDefinition(maker, maker.name ?? "");
  definitions.set(maker, definition);
  for (const prototype of file.outline.byName().get("prototype") ?? []) {
    const owner = prototype.kind === "call" ? prototype.receiver : undefined;
    const write =
      owner?.kind === "name" && owner.name === maker.name && prototype.parent
        ? writeTo(prototype.parent)
        : undefined;
    const method = constructOf(valueOf(write), "routine")?.routine;
    if (write && method) append(definition.methods, write.name, method);
  }
  return definition;
}
