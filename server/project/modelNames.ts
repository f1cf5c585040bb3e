import type { ClassDefinition } from "../syntax/expression";

/** With the modules that it is written in, as in `Shop::Order`. */
export function fullNameOf({ name, outer }: ClassDefinition): string {
  return outer?.name && !name.startsWith("::") ? `${fullNameOf(outer)}::${name}` : name.replace(/^::/, "");
}

export function lastNameOf(model: string): string {
  return model.slice(model.lastIndexOf(":") + 1);
}
