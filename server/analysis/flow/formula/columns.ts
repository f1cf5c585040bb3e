// Rows of the project's models, and what their columns give.
import { simplestFraction } from "../../../../shared/numbers/fraction";
import { titleOf } from "../../../project/catalogue";
import { columnsNamedBy, type Reading } from "../../../project/dataLayer";
import type { Entry } from "../../../project/tables";
import {
  type CallExpression,
  type DeclaredType,
  type Expression,
  type Routine,
  routineOf,
  type Span,
  spanOf,
} from "../../../syntax/expression";
import { suggests } from "../../evidence/names";
import { modelOfClass } from "../rows";
import type { Input, Term } from "../terms";
import { input, reweighed, textOf } from "./making";
import type { Context } from "./context";

/** The type of one column, for a list or a record that holds such values. */
export interface ColumnType extends DeclaredType {
  entry: Entry;
}

const GIVEN: Record<Entry["gives"], Partial<Input> | undefined> = {
  float: { type: "float", shown: "decimal" },
  whole: { type: "float", shown: "whole" },
  integer: { type: "integer", shown: "whole" },
  decimal: { type: "decimal" },
  money: { type: "decimal", isObject: true },
  text: { type: "text", shown: "decimal" },
  object: { shown: "lost" },
  unknown: undefined,
};

/** The model that code such as `Order` or `prisma.order` stands for. `name` is that code, where it is at hand. */
export function modelNamedBy(code: string, { subject }: Context, name?: Expression): string | undefined {
  const model = subject.language.project.data.rows.exec(code)?.slice(1).find(Boolean);
  if (model === undefined) return undefined;
  // Two modules may each have an `Order`, and only the language's own lookup tells which is meant.
  const target = name && subject.language.callsByName ? subject.program.links.targetOf(name) : undefined;
  if (target?.kind === "class")
    return target.definition.isModule ? undefined : modelOfClass(target.definition, subject);
  return subject.project.catalogue().knows(model) ? model : undefined;
}

export function modelOf({ model, declared, names }: Input, context: Context): string | undefined {
  const catalogue = context.subject.project.catalogue();
  return (
    model ??
    declared?.names.find((name) => catalogue.knows(name)) ??
    names.map((name) => modelNamedBy(name, context)).find(Boolean)
  );
}

/** The one model that a call is made on. Without a receiver, that is the class around it. */
export function modelCalledOn(call: CallExpression, context: Context): string | undefined {
  if (!call.receiver) {
    const holder = context.subject.language.callsByName ? routineOf(call)?.holder : undefined;
    return holder && modelOfClass(holder, context.subject);
  }
  const [model, ...others] = context
    .termsOf(call.receiver)
    .map((owner) => (owner.kind === "input" ? modelOf(owner, context) : undefined));
  return model && others.every((other) => other === model) ? model : undefined;
}

/** The model whose rows a call gives. */
export function modelFoundBy(call: CallExpression, context: Context): string | undefined {
  if (call.form === "new") return modelNamedBy(call.name, context);
  const { language, project } = context.subject;
  const given = language.project.data.modelGivenTo?.(call);
  if (given !== undefined && project.catalogue().knows(given)) return given;
  const query = language.project.data.queryOf(call.name);
  const finds = query?.does === "finds" || (query?.does === "writes" && query.finds === true);
  const model = finds || project.catalogue().isScope(call.name) ? modelCalledOn(call, context) : undefined;
  return model !== undefined && (finds || project.catalogue().hasScope(model, call.name)) ? model : undefined;
}

/** What `self` or `this` is at a site. A class without a table has no columns, while a mixin may have any model's. */
export function selfAt(site: Span, routine: Routine | undefined, context: Context): Input {
  const { holder, isStatic } = routine ?? {};
  const isInstance = holder?.name && !(isStatic && context.subject.language.callsByName);
  const model = isInstance ? modelOfClass(holder, context.subject) : undefined;
  const isMixin = isInstance && holder.isModule;
  return input(site, context, { model: isMixin ? model : (model ?? ""), names: isMixin ? [] : ["self"] });
}

/** By the owner's own table where that is known, and else by the name, if all such columns agree. */
export function asAttribute(term: Term, owner: Input, key: string, context: Context): Term {
  if (term.kind !== "input" || term.shown) return term;
  const { project, language } = context.subject;
  const model = modelOf(owner, context);
  // What a form sends is text, though its keys are named after columns.
  if (model === undefined && term.names.some((name) => suggests(name.slice(0, -key.length), "text")))
    return term;
  const catalogue = project.catalogue();
  const entry = model === undefined ? catalogue.columnNamed(key) : catalogue.readerOf(model, key);
  if (entry) return asColumn(term, entry, model !== undefined, context);
  const query = model ? language.project.data.queryOf(key) : undefined;
  if (!model || query?.does !== "reads" || query.as !== "record") return term;
  const member = (name: string): ColumnType | undefined =>
    columnType(term.expression, resultOf(query, catalogue.columnOf(model, name)));
  return { ...term, declared: { ...emptyType(term.expression), member } };
}

/** With `isOwn`, the value is surely read from this column, and not just named like it. */
export function asColumn(term: Input, entry: Entry, isOwn: boolean, context: Context): Input {
  if (entry.model) return isOwn ? { ...term, model: entry.model } : term;
  const given = GIVEN[entry.gives];
  if (!given) return isOwn ? { ...term, isColumn: true } : term;
  // An entity's `number` may hold the driver's text all the same. Any other type knows better than a column.
  if (term.type !== undefined && term.type !== given.type && !(given.type === "text" && isOwn)) return term;
  const why = {
    ...context.subject.project.spanIn(entry.path, entry),
    message: `declared as the ${entry.declared} ${entry.table.role === "type" ? "field" : "column"} ${titleOf(entry)}`,
  };
  const isWhole = entry.stored === "integer" || entry.places === 0;
  return reweighed({
    ...term,
    ...given,
    ...(isWhole && given.shown === "decimal" && { shown: "whole" }),
    // Read under an alias, it has had the column's name too.
    names: term.names.some((name) => name.includes(entry.name)) ? term.names : [entry.name, ...term.names],
    bounds: { places: isWhole ? 0 : entry.places, values: entry.values?.map(simplestFraction) },
    isColumn: true,
    isByHabit: !isOwn && isWhole,
    uninformed: !isOwn || given.type === "float" ? term : undefined,
    why,
    steps: [why, ...term.steps],
  });
}

/** For a call that reads columns by their names, such as `read_attribute(:total)` and `Order.sum(:total)`. */
export function readBy(call: CallExpression, context: Context): Term | undefined {
  const { project, language, evaluator } = context.subject;
  const query = language.project.data.queryOf(call.name);
  const names = query?.does === "reads" ? columnsNamedBy(call) : undefined;
  const catalogue = project.catalogue();
  if (query?.does !== "reads" || !names?.some((name) => catalogue.hasColumn(name))) return undefined;
  // In `sum(&:total)`, each row's own method is called.
  const [{ start, home } = call] = call.args;
  if (textOf({ start: start - 1, end: start, home }, context) === "&") return undefined;
  const model = modelCalledOn(call, context);
  if (model === undefined && !isSurelyQuery(call, context)) return undefined;
  const [first, ...others] = names.map((name) =>
    model === undefined ? catalogue.columnNamed(name, true) : catalogue.columnOf(model, name),
  );
  // Floats that are added up gain an error, which the formula of a sum shows.
  if (first?.stored === "float" && evaluator.meaningOf(call)?.kind === "sum") return undefined;
  const [entry, isOwn] = [resultOf(query, first), model !== undefined];
  const term = input(call, context, { names: names.slice(0, 1) });
  if (others.length === 0 && !query.as) return entry && asColumn(term, entry, isOwn, context);
  const types = [entry, ...others].map((each) => columnType(call, each));
  const row =
    others.length === 0 ? types[0] : { ...emptyType(call), member: (key: string) => types[Number(key)] };
  const declared = query.as === "list" ? { ...emptyType(call), element: () => row } : row;
  return { ...term, names: others.length === 0 ? names : [], declared };
}

/** Ruby's queries are told by their names alone. An index is far more often a hash's, and what a form sends is text. */
function isSurelyQuery({ form, receiver }: CallExpression, context: Context): boolean {
  return (
    context.subject.language.callsByName &&
    form !== "index" &&
    !(receiver && suggests(textOf(receiver, context), "text"))
  );
}

/** For `super` in a method that hides a column. */
export function hiddenColumnAt(site: Expression, context: Context): Term | undefined {
  const { holder, name, isStatic } = routineOf(site) ?? {};
  const model = holder && !isStatic ? modelOfClass(holder, context.subject) : undefined;
  const entry = model && name && context.subject.project.catalogue().columnOf(model, name);
  return entry ? asColumn(input(site, context, { names: [name] }), entry, true, context) : undefined;
}

function resultOf({ result }: Reading, entry: Entry | undefined): Entry | undefined {
  if (!entry || !result) return entry;
  const made = result(entry);
  // The mean of whole numbers is not one.
  return (
    made && {
      ...entry,
      values: undefined,
      ...made,
      stored: made.gives === entry.gives || made.places === 0 ? entry.stored : "other",
    }
  );
}

function emptyType(site: Span): DeclaredType {
  return { ...spanOf(site), names: [], member: () => undefined, element: () => undefined };
}

function columnType(site: Span, entry: Entry | undefined): ColumnType | undefined {
  return entry && { ...emptyType(site), entry };
}
