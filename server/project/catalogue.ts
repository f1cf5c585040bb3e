import pluralize from "pluralize";
import { append } from "../../shared/append";
import { memoized } from "../../shared/once";
import { lastWordOf, saysMoney } from "../vocabulary";
import type { Sample } from "./habit";
import type { Column, Table } from "./tables";

export type Placed<Item> = Item & { path: string };

/** A column, with the table that it is in. */
export type Entry = Placed<Column> & { table: Table };

/** How a project keeps the money under a name, and one place that shows it. */
export interface Habit {
  shows: Sample["shows"];
  path: string;
  start: number;
  /** As in "the column orders.total". */
  source: string;
}

const MOST_PARENTS = 8;
const MOST_NAMES = 5_000;
const HABITS = { float: "decimal", integer: "whole", decimal: "exact", other: undefined } as const;

/** `unit_price`, `unitPrice` and `UnitPrice` are one name. */
const keyOf = (name: string): string => name.replace(/[^\p{L}\d]/gu, "").toLowerCase();
const singularKeyOf = memoized((name: string) => keyOf(pluralize.singular(name)), MOST_NAMES);
const lastNameOf = (model: string): string => model.slice(model.lastIndexOf(":") + 1);

export function titleOf({ table, name }: Entry): string {
  return `${table.name ?? table.model}.${name}`;
}

/** All that a project declares of its data. */
export class Catalogue {
  readonly #schema = new Map<string, Placed<Table>[]>();
  readonly #models = new Map<string, Placed<Table>[]>();
  readonly #byName = new Map<string, Entry[]>();
  readonly #habits = new Map<string, (Habit[] | undefined)[]>();

  constructor(
    readonly tables: Placed<Table>[],
    samples: Placed<Sample>[],
  ) {
    const current = tables.filter(({ role }) => role !== "migration");
    for (const table of current) {
      if (table.model) append(this.#models, singularKeyOf(lastNameOf(table.model)), table);
      else append(this.#schema, singularKeyOf(table.name ?? ""), table);
    }
    for (const entry of current.flatMap((table) => [...entriesOf(table), ...this.#hiddenBy(table)])) {
      append(this.#byName, entry.name, entry);
      const shows = entry.gives === "object" ? "exact" : HABITS[entry.stored];
      if (shows) this.#addHabit(entry.name, 0, { ...entry, shows, source: `the column ${titleOf(entry)}` });
    }
    for (const sample of samples)
      this.#addHabit(sample.name, sample.source === "type" ? 1 : 2, {
        ...sample,
        source: `a ${sample.source}`,
      });
  }

  /** Whether a class of this name is declared as a model. */
  declares(model: string): boolean {
    return this.#models.has(singularKeyOf(model));
  }

  /** Whether a class, a type or a repository of this name has a table. */
  knows(model: string): boolean {
    return this.declares(model) || this.#schema.has(singularKeyOf(model));
  }

  columnOf(model: string, name: string): Entry | undefined {
    return agreed(this.#entriesOfModel(model).flatMap((entries) => entries.get(name) ?? []));
  }

  /** In the schema, whatever the model makes of it. */
  storedFor(model: Table, name: string): Column[] {
    return this.#tablesOf(model).flatMap(({ columns }) => columns.filter((column) => column.name === name));
  }

  /** Whether any table has such a column. */
  hasColumn(name: string, stored?: Column["stored"]): boolean {
    return this.#byName.get(name)?.some((entry) => !stored || entry.stored === stored) ?? false;
  }

  /** For a receiver that is not known. */
  columnNamed(name: string): Entry | undefined {
    const entries = this.#byName.get(name);
    return entries && this.#agreed(entries);
  }

  readonly #agreed = memoized(agreed);

  /** Columns count before types, and types before fixtures. Where all that ends in one word is whole, so is any such name. */
  habitOf(name: string): Habit | undefined {
    const told = (key: string): Habit | undefined => {
      const [columns, types, fixtures = []] = this.#habits.get(key) ?? [];
      const habits = columns ?? types ?? fixtures;
      // One fraction among the fixtures shows decimals, while round numbers beside it show nothing.
      const fraction = habits === fixtures ? habits.find(({ shows }) => shows === "decimal") : undefined;
      return fraction ?? (habits.every(({ shows }) => shows === habits[0]?.shows) ? habits[0] : undefined);
    };
    if (this.#habits.has(keyOf(name))) return told(keyOf(name));
    const alike = told(`*${lastWordOf(name)}`);
    return alike?.shows === "whole" ? alike : undefined;
  }

  #addHabit(name: string, rank: number, { shows, path, start, source }: Habit): void {
    for (const key of saysMoney(name) ? [keyOf(name), `*${lastWordOf(name)}`] : []) {
      const ranked = this.#habits.get(key) ?? [];
      (ranked[rank] ??= []).push({ shows, path, start, source });
      this.#habits.set(key, ranked);
    }
  }

  /** For each model that goes by the name, its columns. */
  readonly #entriesOfModel = memoized((model: string): Map<string, Entry>[] => {
    const key = singularKeyOf(model);
    const lineages = this.#models.get(key)?.map((table) => this.#lineageOf(table)) ?? [];
    const layers = lineages.map((lineage) => [
      ...(lineage
        .map((table) => this.#tablesOf(table))
        .find(({ length }) => length > 0)
        ?.flatMap(entriesOf) ?? []),
      ...lineage.toReversed().flatMap((table) => [...entriesOf(table), ...this.#hiddenBy(table)]),
    ]);
    return (layers.length > 0 ? layers : (this.#schema.get(key) ?? []).map(entriesOf)).map(
      (entries) => new Map(entries.map((entry) => [entry.name, entry])),
    );
  });

  #lineageOf(model: Placed<Table>): Placed<Table>[] {
    const lineage = [model];
    for (const { parent } of lineage) {
      const above = this.#models
        .get(singularKeyOf(lastNameOf(parent ?? "")))
        ?.find((other) => !lineage.includes(other));
      if (above && lineage.length < MOST_PARENTS) lineage.push(above);
    }
    return lineage;
  }

  /** By its own setting, or else by its name with or without its modules. */
  #tablesOf({ name, model = "" }: Table): Placed<Table>[] {
    const keys = name === undefined ? [model, lastNameOf(model)] : [name];
    return keys.map((key) => this.#schema.get(singularKeyOf(key))).find(Boolean) ?? [];
  }

  #hiddenBy(model: Placed<Table>): Entry[] {
    const entries = model.methods?.length ? this.#tablesOf(model).flatMap(entriesOf) : [];
    return entries
      .filter(({ name }) => model.methods?.includes(name))
      .map((entry) => ({ ...entry, stored: "other", gives: "unknown" }));
  }
}

function entriesOf(table: Placed<Table>): Entry[] {
  return table.columns.map((column) => ({ ...column, path: table.path, table }));
}

function agreed([first, ...others]: Entry[]): Entry | undefined {
  const isAlike = ({ stored, gives, model }: Entry): boolean =>
    stored === first?.stored && gives === first.gives && model === first.model;
  if (!first || !others.every(isAlike)) return undefined;
  return others.every(({ places }) => places === first.places) ? first : { ...first, places: undefined };
}
