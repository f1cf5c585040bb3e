import type { Span } from "../syntax/expression";

/** The span is that of its declaration. */
export interface Column extends Span {
  name: string;
  /** Its type, as it is written. */
  declared: string;
  stored: "float" | "integer" | "decimal" | "other";
  /**
   * What the library hands to the code.
   * - `whole`: a float with no fraction
   * - `money`: an object that calculates and converts as a decimal does, but cannot take one's place
   * - `object`: no number
   */
  gives: "float" | "whole" | "integer" | "decimal" | "money" | "text" | "object" | "unknown";
  places?: number | undefined;
  /** All that it may hold. */
  values?: number[] | undefined;
  /** The library hands on whatever the database's driver gives, and `gives` is what PostgreSQL's does. */
  isOfDriver?: boolean | undefined;
  /** For an association, the model that it leads to. */
  model?: string | undefined;
  /** The association gives a list of rows. */
  isMany?: boolean | undefined;
  /** It gives what a reader of an associated model gives, as with `has_many … through:` and `delegate`. */
  through?: { association: string; source: string } | undefined;
  /** It stands for the column of this name: that of an alias, of a helper, or in a migration the one that is renamed. */
  sameAs?: string | undefined;
}

/** What one file declares of a table. A language's `DataLayer.join` puts these together. */
export interface Table {
  /**
   * - `schema`: the database as it is now
   * - `model`: a class, a mixin or a definition in the code, which may add to a table of the schema
   * - `migration`: changes to a table, where a column that is taken away is stored as `other`
   * - `type`: fields that are sent and not stored, as in GraphQL
   * - `helper`: one column, which those of other files stand for under the name in `model`
   */
  role: "schema" | "model" | "migration" | "type" | "helper";
  /** In the database. */
  name?: string | undefined;
  /** With any modules around it, as in `Shop::Order`. */
  model?: string | undefined;
  /** What else the code calls the model, such as the variable that holds its definition. */
  otherNames?: string[] | undefined;
  /** As it is written. So are `mixins`. */
  parent?: string | undefined;
  mixins?: string[] | undefined;
  isMixin?: boolean | undefined;
  /** It has no table of its own, though its subclasses do. */
  isAbstract?: boolean | undefined;
  /** What it puts around the table names of the models inside it. */
  prefix?: string | undefined;
  suffix?: string | undefined;
  /** Those that hide a column of the same name from its readers. */
  methods?: string[] | undefined;
  /** The columns of its table that it does not have. */
  ignored?: string[] | undefined;
  /** What its validations let an attribute hold. */
  limits?: Pick<Column, "name" | "places" | "values">[] | undefined;
  /** Its own queries, which give rows of the same model. */
  scopes?: string[] | undefined;
  /** The timestamp of a migration, or of the last one in a schema. */
  version?: string | undefined;
  isDropped?: boolean | undefined;
  /** A migration gives the table this name. */
  renamedTo?: string | undefined;
  columns: Column[];
}

export type Placed<Item> = Item & { path: string };

/** A column, with the table that it is in. */
export type Entry = Placed<Column> & { table: Table };

/** A model with all that it inherits, mixes in and finds in the schema. */
export interface Model {
  /** Those that stand for it and for nothing else, such as `Shop::Order`. A mixin's stands for each model that has it. */
  names: string[];
  /** What a variable, a repository or a type may be called after. Case and number do not count. */
  words: string[];
  /** The columns of its table, as the schema has them. */
  stored: Entry[];
  /** What it keeps under each name, whatever its own methods make of that. */
  attributes: Map<string, Entry>;
  /** The attributes that a method of the same name hides. */
  hidden: Set<string>;
  scopes: Set<string>;
}

export function entriesOf(table: Placed<Table>): Entry[] {
  return table.columns.map((column) => ({ ...column, path: table.path, table }));
}

export function byName(entries: Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.name, entry]));
}

/** A schema cannot be used. The message is for the user. */
export class SchemaError extends Error {
  constructor(
    message: string,
    readonly offset = 0,
  ) {
    super(message);
  }
}

const STORED: [Column["stored"], RegExp][] = [
  ["float", /^(float[48]?|real|double( ?precision)?)$/i],
  ["integer", /^(unsigned_)?((tiny|small|medium|big)?(int|integer|serial)[248]?|big_?integer)$/i],
  ["decimal", /^(decimal|numeric|dec|money)$/i],
];

/** By a type's name in SQL, which the libraries borrow. */
export function storedAs(type: string): Column["stored"] {
  return STORED.find(([, names]) => names.test(type))?.[0] ?? "other";
}
