// Rows of the project's models, and what their columns give.
import { type Entry, titleOf } from "../../../project/catalogue";
import type { CallExpression, Routine, Span } from "../../../syntax/expression";
import { saysText } from "../../../vocabulary";
import type { Input, Term } from "../terms";
import { input, reweighed, textOf } from "./making";
import type { Context } from "./context";

const GIVEN: Record<Entry["gives"], Partial<Input> | undefined> = {
  float: { type: "float", shown: "decimal" },
  whole: { type: "float", shown: "whole" },
  integer: { type: "integer", shown: "whole" },
  decimal: { type: "decimal" },
  text: { type: "text", shown: "decimal" },
  object: { shown: "lost" },
  unknown: undefined,
};

/** The model that code such as `Order` or `prisma.order` stands for. */
export function modelNamedBy(code: string, { subject }: Context): string | undefined {
  const model = subject.language.project.rows.exec(code)?.slice(1).find(Boolean);
  return model !== undefined && subject.project.catalogue().knows(model) ? model : undefined;
}

export function modelOf({ model, declared, names }: Input, context: Context): string | undefined {
  const catalogue = context.subject.project.catalogue();
  return (
    model ??
    declared?.names.find((name) => catalogue.knows(name)) ??
    names.map((name) => modelNamedBy(name, context)).find(Boolean)
  );
}

/** The model whose rows a call gives. */
export function modelFoundBy(call: CallExpression, context: Context): string | undefined {
  if (call.form === "new") return modelNamedBy(call.name, context);
  if (!call.receiver || !context.subject.language.project.finders.test(call.name)) return undefined;
  const [first] = call.args;
  if (
    first?.kind === "name" && /^[A-Z]/.test(first.name)
      ? !/^[A-Z_]+$/.test(first.name)
      : first && call.name === "from"
  ) {
    const model = first ? textOf(first, context) : "";
    if (context.subject.project.catalogue().knows(model)) return model;
  }
  const [model, ...others] = context
    .termsOf(call.receiver)
    .map((owner) => (owner.kind === "input" ? modelOf(owner, context) : undefined));
  return others.every((other) => other === model) ? model : undefined;
}

/** What `self` or `this` is at a site. A class without a table has no columns, while a mixin may have any model's. */
export function selfAt(site: Span, routine: Routine | undefined, context: Context): Input {
  const { holder, isStatic } = routine ?? {};
  const isInstance = holder?.name && !(isStatic && context.subject.language.callsByName);
  const self = !isInstance ? undefined : holder.isModule ? "" : holder.name.replace(/.*::/, "");
  return input(site, context, {
    model: self === "" ? undefined : (self ?? ""),
    names: self === "" ? [] : ["self"],
  });
}

/** By the owner's own table where that is known, and else by the name, if all such columns agree. */
export function asAttribute(term: Term, owner: Input, key: string, context: Context): Term {
  if (term.kind !== "input" || term.shown) return term;
  const { project } = context.subject;
  const model = modelOf(owner, context);
  // What a form sends is text, though its keys are named after columns.
  if (model === undefined && term.names.some((name) => saysText(name.slice(0, -key.length)))) return term;
  const entry =
    model === undefined ? project.catalogue().columnNamed(key) : project.catalogue().columnOf(model, key);
  if (entry?.model) return model === undefined ? term : { ...term, model: entry.model };
  const given = entry && GIVEN[entry.gives];
  if (!entry || !given) return entry && model !== undefined ? { ...term, isColumn: true } : term;
  // An entity's `number` may hold the driver's text all the same. Any other type knows better than a column.
  if (term.type !== undefined && term.type !== given.type && !(given.type === "text" && model !== undefined))
    return term;
  const why = {
    ...project.spanIn(entry.path, entry),
    message: `declared as the ${entry.declared} column ${titleOf(entry)}`,
  };
  const isWhole = entry.stored === "integer" || entry.places === 0;
  return reweighed({
    ...term,
    ...given,
    ...(isWhole && given.shown === "decimal" && { shown: "whole" }),
    bounds: { places: isWhole ? 0 : entry.places },
    isColumn: true,
    uninformed: model === undefined || given.type === "float" ? term : undefined,
    why,
    steps: [why, ...term.steps],
  });
}
