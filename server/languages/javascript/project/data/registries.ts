// A decorator may only note its field in a registry, from which the application makes the columns when it starts:
//
//   for (const { entity, name } of registeredFields()) Column({ ...strategy.options })(entity, name);
//
// The entity, the loop and the options stand in different files, so each leaves a `helper` table for `join`.
import { append } from "../../../../../shared/append";
import type { Entry, Placed, Table } from "../../../../project/tables";
import { constructOf, type Routine, routineOf, valueOf } from "../../../../syntax/expression";
import { other } from "./columns";
import { type Library, nameOf, type Source, type Typed } from "./source";
import type { Static } from "./statics";
import { columnWith } from "./typeorm";

export const registries: Library = {
  mayBeIn: (text) => text.includes("typeorm") && /\bColumn\(\{[^;]*\}\)\(|: ColumnOptions =/.test(text),
  tablesIn: (source) => [...appliedIn(source), ...optionsIn(source)],

  ownColumnOf(decorator, { annotation }, source) {
    const [registry, another] = annotation === "number" ? registriesIn(decorator, source) : [];
    return registry && !another ? { ...other(), sameAs: registry } : undefined;
  },
};

/** A key for each collection at the top of its file that a function mentions. */
function registriesIn(value: Static | Routine, { program, path }: Source): string[] {
  const routine = "code" in value ? value : value.kind === "function" ? value.routine : undefined;
  const mentions = routine ? program.fileOf(routine).ir.expressionsOf(routine) : [];
  const keys = mentions.flatMap((each) => {
    const variable =
      each.kind === "name" && each.variable?.routine.kind === "file" ? each.variable : undefined;
    const made = valueOf(variable?.writes[0]);
    const isCollection =
      made?.kind === "array" || (made?.kind === "call" && /^(Weak)?(Map|Set)$/.test(made.name));
    return isCollection ? `${made.home?.path ?? path} ${variable?.name}` : [];
  });
  return [...new Set(keys)];
}

function helper(key: string, typed: Typed, { start, end }: { start: number; end: number }): Table {
  return { role: "helper", model: key, columns: [{ ...typed, name: key, start, end }] };
}

/** Each `Column(options)(entity, name)`, under the registry that its function reads. */
function appliedIn(source: Source): Table[] {
  const { statics } = source;
  return source.callsNamed(/Column/).flatMap((call) => {
    let routine = routineOf(call);
    while (routine?.outer && routine.name === undefined) routine = routine.outer;
    if (constructOf(call.parent, "invoke")?.callee !== call || !routine) return [];
    const helpers = statics.calleesIn(routine);
    const [registry, another] = new Set([routine, ...helpers].flatMap((each) => registriesIn(each, source)));
    const [options] = call.args;
    const spread = constructOf(options, "record")?.entries.findLast(({ key }) => key === undefined);
    const own = columnWith(undefined, statics.of(options), undefined);
    const shared = own.stored === "other" && spread?.value.kind === "call" ? nameOf(spread.value) : undefined;
    return registry && !another ? helper(registry, { ...own, sameAs: shared }, call) : [];
  });
}

/** Each field of a class that holds a column's options, under its name. */
function optionsIn(source: Source): Table[] {
  return source.classes().flatMap(({ initialisers, fieldTypes }) =>
    initialisers.flatMap(({ code }) => {
      const [write] = constructOf(code.body, "assignment")?.writes ?? [];
      const isOptions = write && fieldTypes.get(write.name)?.()?.names[0] === "ColumnOptions";
      return isOptions
        ? helper(write.name, columnWith(undefined, source.statics.of(valueOf(write)), undefined), write)
        : [];
    }),
  );
}

/** Gives a registered field the kind of number that all the columns which it may become agree on. */
export function registeredIn(tables: Placed<Table>[]): (entry: Entry) => Entry {
  const helpers = new Map<string | undefined, Typed[]>();
  for (const { role, model, columns } of tables)
    if (role === "helper" && columns[0]) append(helpers, model, columns[0]);
  return (entry) => {
    const applied = entry.sameAs === undefined ? [] : (helpers.get(entry.sameAs) ?? []);
    const [first, ...others] = applied.flatMap((each) => (each.sameAs && helpers.get(each.sameAs)) || each);
    if (!first || !others.every(({ stored }) => stored === first.stored)) return entry;
    const gives = first.stored === "integer" ? "whole" : first.stored === "float" ? "float" : "unknown";
    return { ...entry, declared: first.stored, stored: first.stored, gives };
  };
}
