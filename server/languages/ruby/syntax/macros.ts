// The calls that shape a class, such as `include` and `attr_reader`.
import { type CallExpression, type ClassDefinition, constructOf, wordOf } from "../../../syntax/expression";
import { Definition, type Lowering } from "../../../syntax/lowering";
import { typeAt } from "./sorbet";

/** The name under which a file lists each `refine`. */
export const REFINEMENT = "refine";
const DEFINES_BY_NAME = /^(alias_method|define_method|const_set|remove_const|stub_const)$/;

export function noteMacro(call: CallExpression, lowering: Lowering): void {
  const { name, receiver, args, start, end, home } = call;
  const { routine, file, unit } = lowering;
  const isSent = name === "send" && DEFINES_BY_NAME.test(wordOf(args[0]) ?? "");
  const defined =
    isSent || DEFINES_BY_NAME.test(name)
      ? wordOf(args[isSent ? 1 : 0])?.replace(/.*::/, "")
      : name === REFINEMENT
        ? name
        : undefined;
  if (defined !== undefined) file.dynamic.add(defined, { start, end, home, routine }, unit);
  if (routine.kind === "class" && routine.holder && !receiver)
    shape(routine.holder, call, routine.name === "<<", lowering);
}

function shape(
  holder: ClassDefinition,
  { name, args, options }: CallExpression,
  isSingleton: boolean,
  { file }: Lowering,
): void {
  const words = args.flatMap((argument) => wordOf(argument) ?? []);
  const [first, second] = args;
  switch (name) {
    case "include":
    case "prepend":
    case "extend":
      // Of the modules in one call, the first is looked in first.
      for (const module of args.toReversed())
        holder.mixins.push({ how: isSingleton ? "extend" : name, module });
      break;
    case "attr_reader":
    case "attr_writer":
    case "attr_accessor":
      for (const word of words)
        holder.accessors.set(word, name !== "attr_reader" || holder.accessors.get(word) === true);
      break;
    case "delegate":
    case "def_delegators": {
      const to = name === "delegate" ? wordOf(options?.get("to")) : words.shift();
      if (to !== undefined && !options?.has("prefix") && !isSingleton)
        for (const word of words) holder.delegates.set(word, to);
      break;
    }
    case "const":
    case "prop":
      if (words[0] !== undefined && second) holder.fieldTypes.set(words[0], () => typeAt(second, file));
      break;
    case "alias_method":
      aliasMethod(holder, words[0], words[1]);
      break;
    case "private": {
      const defined = constructOf(first, "routine")?.routine;
      for (const method of defined ? [defined] : words.flatMap((word) => holder.methods.get(word) ?? []))
        if (method instanceof Definition) method.isExposed = false;
    }
  }
}

export function aliasMethod({ methods }: ClassDefinition, alias: string | undefined, original = ""): void {
  const found = methods.get(original);
  if (alias !== undefined && found) methods.set(alias, [...found]);
}
