import pluralize from "pluralize";
import { append } from "../../shared/append";
import { memoized } from "../../shared/once";
import { lastWordOf } from "../syntax/names";
import type { Sample } from "./habit";
import { type Column, entriesOf, type Entry, type Model, type Placed, type Table } from "./tables";

/** How a project keeps the numbers under a name, and one place that shows it. */
export interface Habit {
  name: string;
  shows: Sample["shows"];
  path: string;
  start: number;
  /** As in "the column orders.total". */
  source: string;
}

const MOST_NAMES = 5_000;
const HABITS = { float: "decimal", integer: "whole", decimal: "exact", other: undefined } as const;

/** `unit_price`, `unitPrice` and `UnitPrice` are one name. */
const keyOf = (name: string): string => name.replace(/[^\p{L}\d]/gu, "").toLowerCase();
const singularKeyOf = memoized((name: string) => keyOf(pluralize.singular(name)), MOST_NAMES);

export function titleOf({ table, name }: Entry): string {
  return `${table.name ?? table.model}.${name}`;
}

/** All that a project declares of its data. */
export class Catalogue {
  readonly #byName = new Map<string, Model[]>();
  readonly #byWord = new Map<string, Model[]>();
  /** The fields of the tables whose role is `type`, by the type's name. */
  readonly #fields = new Map<string, Entry[]>();
  /** What the readers of each name give, in any model. */
  readonly #readers = new Map<string, Entry[]>();
  /** The same, with the columns that a method hides. */
  readonly #attributes = new Map<string, Entry[]>();
  readonly #scopes = new Set<string>();
  readonly #habits = new Map<string, (Habit[] | undefined)[]>();

  constructor(
    readonly tables: Placed<Table>[],
    models: Model[],
    samples: Placed<Sample>[],
  ) {
    for (const model of models) {
      for (const name of new Set(model.names)) append(this.#byName, name, model);
      for (const key of new Set(model.words.map(singularKeyOf))) append(this.#byWord, key, model);
      for (const scope of model.scopes) this.#scopes.add(scope);
      for (const [name, entry] of model.attributes) {
        append(this.#attributes, name, entry);
        append(this.#readers, name, readerOf(model, name, entry));
        const shows = HABITS[entry.stored];
        if (shows) this.#addHabit(name, 0, { ...entry, shows, source: `the column ${titleOf(entry)}` });
      }
    }
    for (const entry of tables.filter(({ role }) => role === "type").flatMap(entriesOf)) {
      append(this.#fields, entry.table.model ?? "", entry);
      const shows = HABITS[entry.stored];
      if (shows) this.#addHabit(entry.name, 1, { ...entry, shows, source: `the field ${titleOf(entry)}` });
    }
    for (const sample of samples)
      this.#addHabit(sample.name, sample.source === "type" ? 1 : 2, {
        ...sample,
        source: `a ${sample.source}`,
      });
  }

  /** Whether a model, or a mixin of one, has this very name. */
  declares(model: string): boolean {
    return this.#byName.has(model);
  }

  /** Whether a class, a type or a repository of this name has a table or declared fields. */
  knows(model: string): boolean {
    return this.#modelsNamed(model).length > 0 || this.#fields.has(model);
  }

  /** What a row's reader gives. A column counts before a type's field. */
  readerOf(model: string, name: string): Entry | undefined {
    const entries = this.#modelsNamed(model).flatMap((each) => {
      const entry = each.attributes.get(name);
      return entry ? readerOf(each, name, entry) : [];
    });
    return agreed(entries.length > 0 ? entries : (this.#fields.get(model)?.filter(isNamed(name)) ?? []));
  }

  /** What a row keeps under a name, whatever a method of that name makes of it. */
  columnOf(model: string, name: string): Entry | undefined {
    return agreed(this.#modelsNamed(model).flatMap(({ attributes }) => attributes.get(name) ?? []));
  }

  /** Whether any model has a scope of this name. */
  isScope(name: string): boolean {
    return this.#scopes.has(name);
  }

  hasScope(model: string, name: string): boolean {
    return this.#modelsNamed(model).some(({ scopes }) => scopes.has(name));
  }

  /** In the schema, whatever the model makes of it. */
  storedFor(model: string, name: string): Column[] {
    return this.#modelsNamed(model).flatMap(({ stored }) => stored.filter(isNamed(name)));
  }

  /** Whether any model has such a column. */
  hasColumn(name: string, stored?: Column["stored"]): boolean {
    return this.#attributes.get(name)?.some((entry) => !stored || entry.stored === stored) ?? false;
  }

  /** For a receiver that is not known. With `isDirect`, no method comes between, as in `pluck`. */
  columnNamed(name: string, isDirect = false): Entry | undefined {
    const entries = (isDirect ? this.#attributes : this.#readers).get(name);
    return entries && this.#agreed(entries);
  }

  readonly #agreed = memoized(agreed);

  /** For each name as it is first written. It is `undefined` where the project disagrees with itself. */
  habits(): Map<string, Habit | undefined> {
    const own = [...this.#habits].filter(([key]) => !key.startsWith("*"));
    return new Map(own.map(([key, ranked]) => [ranked.find(Boolean)?.[0]?.name ?? key, this.#habitAt(key)]));
  }

  /** Columns count before types, and types before fixtures. Where all that ends in one word is whole, so is any such name. */
  habitOf(name: string): Habit | undefined {
    if (this.#habits.has(keyOf(name))) return this.#habitAt(keyOf(name));
    const alike = this.#habitAt(`*${lastWordOf(name)}`);
    return alike?.shows === "whole" ? alike : undefined;
  }

  #habitAt(key: string): Habit | undefined {
    const [columns, types, fixtures = []] = this.#habits.get(key) ?? [];
    const habits = columns ?? types ?? fixtures;
    // GraphQL's Float also stands for every integer past 32 bits, and for any `number` of a generated schema.
    if (habits === types && habits.some(({ shows }) => shows === "decimal")) return undefined;
    // One fraction among the fixtures shows decimals, while round numbers beside it show nothing.
    const fraction = habits === fixtures ? habits.find(({ shows }) => shows === "decimal") : undefined;
    return fraction ?? (habits.every(({ shows }) => shows === habits[0]?.shows) ? habits[0] : undefined);
  }

  #addHabit(name: string, rank: number, { shows, path, start, source }: Omit<Habit, "name">): void {
    for (const key of [keyOf(name), `*${lastWordOf(name)}`]) {
      const ranked = this.#habits.get(key) ?? [];
      (ranked[rank] ??= []).push({ name, shows, path, start, source });
      this.#habits.set(key, ranked);
    }
  }

  #modelsNamed(name: string): Model[] {
    return this.#byName.get(name) ?? this.#byWord.get(singularKeyOf(name)) ?? [];
  }
}

function isNamed(wanted: string): (column: Column) => boolean {
  return ({ name }) => name === wanted;
}

function readerOf({ hidden }: Model, name: string, entry: Entry): Entry {
  return hidden.has(name) ? { ...entry, stored: "other", gives: "unknown", model: undefined } : entry;
}

function agreed([first, ...others]: Entry[]): Entry | undefined {
  const isAlike = ({ stored, gives, model }: Entry): boolean =>
    stored === first?.stored && gives === first.gives && model === first.model;
  if (!first || !others.every(isAlike)) return undefined;
  const isSame = ({ places, values }: Entry): boolean =>
    places === first.places && String(values) === String(first.values);
  if (others.every(isSame)) return first;
  return {
    ...first,
    places: others.every(({ places }) => places === first.places) ? first.places : undefined,
    values: undefined,
  };
}
