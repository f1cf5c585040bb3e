// Puts each model together as Active Record does: from its table, its parents, its concerns and its own macros.
import pluralize from "pluralize";
import { append } from "../../../../../shared/append";
import { memoized } from "../../../../../shared/once";
import { lastNameOf } from "../../../../project/modelNames";
import {
  byName,
  entriesOf,
  type Entry,
  type Model,
  type Placed,
  type Table,
} from "../../../../project/tables";
import { pluralsOf, underscore } from "./inflection";
import { isAmongModels } from "./models";

const BASE = /Record(::Base)?$/;
const MOST_PARENTS = 8;
const MOST_THROUGHS = 4;

export function joinModels(tables: Placed<Table>[]): Model[] {
  return new Joiner(tables).models();
}

/** Classes and modules go by their full names here. */
class Joiner {
  readonly #schema = new Map<string, Placed<Table>[]>();
  /** Each place that opens a class or a module. */
  readonly #openings = new Map<string, Placed<Table>[]>();
  /** The last name of a class, by what an association to one or many of it is called. */
  readonly #classesByWord = new Map<string, string>();

  /** The classes whose tables are being named, so that one inside its own parent ends. */
  readonly #underWay = new Set<string>();

  constructor(tables: Placed<Table>[]) {
    for (const table of tables) {
      if (table.role === "schema") append(this.#schema, table.name ?? "", table);
      if (table.role === "model") append(this.#openings, table.model ?? "", table);
    }
    const classes = [...this.#openings.keys()].filter((name) => this.#isRecord(name)).map(lastNameOf);
    for (const name of classes)
      for (const word of pluralsOf(underscore(name))) this.#classesByWord.set(word, name);
    for (const name of classes) this.#classesByWord.set(underscore(name), name);
  }

  models(): Model[] {
    const classes = [...this.#openings.keys()].filter(
      (name) => !this.#setting(name, "isMixin") && !this.#isAbstract(name),
    );
    const claimed = new Set(classes.map((name) => this.#tableOf(name)));
    const bare = [...this.#schema].flatMap(([name, tables]) =>
      (claimed.has(name) ? [] : tables).map((table): Model => ({
        names: [],
        words: [name],
        stored: entriesOf(table),
        attributes: byName(entriesOf(table)),
        hidden: new Set(),
        scopes: new Set(),
      })),
    );
    const models = new Map(classes.map((name) => [name, this.#modelsOf(name)]));
    const modelNamed = (name: string): Model | undefined =>
      models.get(name)?.[0] ??
      bare.find(({ words: [table = ""] }) => pluralsOf(underscore(name)).includes(table));
    for (const [name, own] of models) for (const model of own) this.#delegate(name, model, modelNamed);
    return [...[...models.values()].flat(), ...bare];
  }

  /** A reader that is handed on to an association gives what that model's own reader does. */
  #delegate(
    name: string,
    { attributes, hidden }: Model,
    modelNamed: (name: string) => Model | undefined,
  ): void {
    for (const { name: reader, through } of this.#partsOf(name).flatMap(entriesOf).filter(isDelegated)) {
      const target = attributes.get(through?.association ?? "")?.model;
      const other = target ? modelNamed(target) : undefined;
      const source = through?.source ?? "";
      const entry = other?.hidden.has(source) ? undefined : other?.attributes.get(source);
      if (entry && !attributes.has(reader)) attributes.set(reader, entry);
      else hidden.add(reader);
    }
  }

  /** There are several where several schemas have its table. */
  #modelsOf(name: string): Model[] {
    const lineage = this.#lineageOf(name);
    const parts = this.#partsOf(name);
    const declared = parts.flatMap(entriesOf).filter((entry) => !isDelegated(entry));
    if (!this.#isRecord(name) && declared.every(({ gives }) => gives === "unknown")) return [];
    const all = (list: "methods" | "ignored" | "scopes"): Set<string> =>
      new Set(parts.flatMap((part) => part[list] ?? []));
    const ignored = all("ignored");
    // Code in a concern or an abstract class runs on the rows of each model that has it.
    const shared = parts.flatMap(({ model = "", isMixin }) =>
      isMixin || (lineage.includes(model) && this.#isAbstract(model)) ? model : [],
    );
    const schemas = this.#schema.get(this.#tableOf(name) ?? "")?.map(entriesOf) ?? [[]];
    return schemas.map((stored) => {
      const attributes = byName(stored.filter((entry) => !ignored.has(entry.name)));
      for (const entry of declared)
        attributes.set(entry.name, { ...entry, model: this.#targetOf(entry, name, 0) });
      for (const limit of parts.flatMap(({ limits = [] }) => limits)) {
        const entry = attributes.get(limit.name);
        if (entry) attributes.set(limit.name, { ...entry, ...limit });
      }
      for (const { name: alias, sameAs = "" } of declared) {
        const original = attributes.get(sameAs);
        if (original) attributes.set(alias, original);
      }
      return {
        names: [name, ...shared],
        words: [lastNameOf(name)],
        stored,
        attributes,
        hidden: all("methods"),
        scopes: all("scopes"),
      };
    });
  }

  #setting<Key extends keyof Table>(name: string, key: Key): Table[Key] | undefined {
    return this.#openings.get(name)?.find((opening) => opening[key] !== undefined)?.[key];
  }

  #isAbstract(name: string): boolean {
    return this.#setting(name, "isAbstract") === true || lastNameOf(name) === "ApplicationRecord";
  }

  /** What a constant stands for inside a class or a module. */
  #lookUp(written: string, within: string): string | undefined {
    if (written.startsWith("::")) return this.#lookUp(written.slice(2), "");
    return [...scopesOf(within).map((scope) => `${scope}::${written}`), written].find((name) =>
      this.#openings.has(name),
    );
  }

  /** The class and its parents, as far as they are in sight. */
  readonly #lineageOf = memoized((name: string): string[] => {
    const lineage = [name];
    for (const child of lineage) {
      const written = this.#setting(child, "parent");
      // In `class Shop::Order < Order`, the parent is not the class itself.
      const parent =
        written &&
        scopesOf(child)
          .slice(1)
          .concat("")
          .map((scope) => this.#lookUp(written, scope))
          .find((found) => found && !lineage.includes(found));
      if (parent && lineage.length < MOST_PARENTS) lineage.push(parent);
    }
    return lineage;
  });

  #isRecord(name: string): boolean {
    const eldest = this.#lineageOf(name).at(-1) ?? name;
    const { parent, path = "" } =
      this.#openings.get(eldest)?.find((opening) => opening.parent !== undefined) ?? {};
    return parent !== undefined && (BASE.test(parent) || (parent !== "" && isAmongModels(path)));
  }

  /** All that shapes a class, with what overrides another after it. */
  readonly #partsOf = memoized((name: string): Placed<Table>[] => {
    const seen = new Set<string>();
    const partsIn = (each: string | undefined): Placed<Table>[] => {
      if (each === undefined || seen.has(each)) return [];
      seen.add(each);
      return (this.#openings.get(each) ?? []).flatMap((opening) => [
        ...(opening.mixins ?? []).flatMap((mixin) => partsIn(this.#lookUp(mixin, each))),
        opening,
      ]);
    };
    return this.#lineageOf(name).toReversed().flatMap(partsIn);
  });

  /** Its name in the schema. A subclass shares the table of its eldest parent that is not abstract. */
  readonly #tableOf = memoized((name: string): string | undefined => {
    if (!this.#isRecord(name)) return undefined;
    const set = this.#partsOf(name).findLast((part) => part.name !== undefined)?.name;
    if (set !== undefined) return this.#inSchema([set]);
    const lineage = this.#lineageOf(name);
    const base = lineage.findLast((each) => !this.#isAbstract(each)) ?? name;
    const [, ...modules] = scopesOf(base);
    const [outer] = modules;
    // The nearest module that has the setting decides, and every model has it.
    const around = (key: "prefix" | "suffix"): string | undefined => {
      const nearest = modules.find((each) => this.#setting(each, key) !== undefined || this.#isRecord(each));
      return this.#partsOf(nearest ?? base).findLast((part) => part[key] !== undefined)?.[key];
    };
    this.#underWay.add(name);
    // A class inside a model has that model's table in its own name.
    const container =
      outer && !this.#isAbstract(outer) && !this.#underWay.has(outer) ? this.#tableOf(outer) : undefined;
    this.#underWay.delete(name);
    const start = (around("prefix") ?? "") + (container ? `${pluralize.singular(container)}_` : "");
    // A module's prefix may be set out of sight, as a gem's is.
    const words = [start + underscore(lastNameOf(base)), ...(start === "" ? [underscore(base)] : [])];
    const isSure = !outer || this.#openings.has(outer) || !this.#inSchema(pluralsOf(underscore(base)));
    return this.#inSchema(
      (isSure ? words : words.toReversed())
        .flatMap(pluralsOf)
        .map((plural) => plural + (around("suffix") ?? "")),
    );
  });

  /** A table outside the default schema is found by its bare name too, if no other has that. */
  #inSchema(names: string[]): string | undefined {
    const exact = names.find((name) => this.#schema.has(name));
    const [qualified, another] = exact
      ? []
      : [...this.#schema.keys()].filter((key) => names.includes(key.replace(/^.*\./, "")));
    return exact ?? (another ? undefined : qualified);
  }

  /** The model that an association of a class leads to. */
  #targetOf({ name, model, through }: Entry, owner: string, depth: number): string | undefined {
    if (model === undefined || depth > MOST_THROUGHS) return undefined;
    const onward = (from: string | undefined, names: string[]): string | undefined => {
      const entry =
        from &&
        this.#partsOf(from)
          .flatMap(entriesOf)
          .findLast((each) => names.includes(each.name));
      return entry ? this.#targetOf(entry, from, depth + 1) : undefined;
    };
    if (through)
      return onward(onward(owner, [through.association]), [
        through.source,
        pluralize.singular(through.source),
      ]);
    const written = model || this.#classesByWord.get(name);
    // Where the class is out of sight, a table may still go by its name.
    return (written && this.#lookUp(written, owner)) ?? (model || name);
  }
}

function isDelegated({ declared }: Entry): boolean {
  return declared === "delegate";
}

/** `A::B::C`, `A::B` and `A`. */
function scopesOf(name: string): string[] {
  const parts = name === "" ? [] : name.split("::");
  return parts.map((_, index) => parts.slice(0, parts.length - index).join("::"));
}
