import { append } from "../../../../../shared/append";
import type { Driver } from "../../../../project/dataLayer";
import {
  byName,
  entriesOf,
  type Entry,
  type Model,
  type Placed,
  type Table,
} from "../../../../project/tables";
import { FIRST_VERSION, TAKEN_AWAY } from "./knex";
import { registeredIn } from "./registries";

const MOST_PARENTS = 8;

export function joinModels(tables: Placed<Table>[], drivers: Driver[]): Model[] {
  const declared = tables.filter(({ role }) => role === "model");
  const classes = new Map<string | undefined, Placed<Table>[]>();
  for (const table of declared) append(classes, table.model, table);
  // An application that has a server's driver too keeps SQLite for its tests.
  const [only] = drivers.length === 1 ? drivers : [];
  const modelOf = (names: string[], words: string[], entries: Entry[]): Model => ({
    names,
    words,
    stored: [],
    attributes: byName(entries.map((entry) => (entry.isOfDriver && only ? onDatabase(only, entry) : entry))),
    hidden: new Set(),
    scopes: new Set(),
  });
  const registered = registeredIn(tables);
  const models = declared.map((table) => {
    const lineage = [table];
    for (const { parent } of lineage) {
      const above = parent && classes.get(parent)?.find((other) => !lineage.includes(other));
      if (above && lineage.length < MOST_PARENTS) lineage.push(above);
    }
    const names = [table.model ?? [], table.otherNames ?? []].flat();
    return modelOf(names, names, lineage.toReversed().flatMap(entriesOf).map(registered));
  });
  const migrated = replay(tables.filter(({ role }) => role === "migration"));
  return [...models, ...[...migrated].map(([name, columns]) => modelOf([], [name], [...columns.values()]))];
}

function onDatabase(driver: Driver, entry: Entry): Entry {
  if (driver === "mongodb") return { ...entry, stored: "other", gives: "unknown" };
  if (driver === "server" || entry.gives !== "text") return entry;
  // SQLite has no decimals, and keeps a fraction whatever the scale.
  return entry.stored === "decimal"
    ? { ...entry, gives: "float", places: entry.places || undefined }
    : { ...entry, gives: "whole" };
}

/** The columns that each table has after the last migration. They come in the order of their paths. */
function replay(migrations: Placed<Table>[]): Map<string, Map<string, Entry>> {
  const schema = new Map<string, Map<string, Entry>>();
  const isFirst = ({ version }: Table): number => Number(version === FIRST_VERSION);
  for (const migration of migrations.toSorted((a, b) => isFirst(b) - isFirst(a))) {
    const { name = "", isDropped, renamedTo } = migration;
    const columns = schema.get(name) ?? new Map<string, Entry>();
    schema.delete(name);
    if (!isDropped || renamedTo) schema.set(renamedTo ?? name, columns);
    for (const entry of entriesOf(migration)) {
      const original = columns.get(entry.sameAs ?? "");
      if (entry.declared === TAKEN_AWAY.declared) columns.delete(entry.name);
      else columns.set(entry.name, original ? { ...original, name: entry.name } : entry);
    }
  }
  return schema;
}
