import type { Span } from "../syntax/expression";

/** The span is that of its declaration. */
export interface Column extends Span {
  name: string;
  /** Its type, as it is written. */
  declared: string;
  stored: "float" | "integer" | "decimal" | "other";
  /** What the library hands to the code. `whole` is a float with no fraction; `object` is of a class that is exact. */
  gives: "float" | "whole" | "integer" | "decimal" | "text" | "object" | "unknown";
  places?: number | undefined;
  /** For an association, the model that it leads to. */
  model?: string | undefined;
}

export interface Table {
  /**
   * - `schema`: the database as it is now
   * - `model`: a class or a definition in the code, which may add to a table of the schema
   * - `migration`: changes to a table, where a column that is taken away is stored as `other`
   */
  role: "schema" | "model" | "migration";
  /** In the database. */
  name?: string | undefined;
  /** With any modules around it, as in `Shop::Order`. */
  model?: string | undefined;
  parent?: string | undefined;
  /** Those of a model, which hide columns of the same name. */
  methods?: string[];
  /** The timestamp of a migration, or of the last one in a schema. */
  version?: string | undefined;
  isDropped?: boolean;
  columns: Column[];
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
  ["integer", /^((tiny|small|medium|big)?(int|integer|serial)[248]?|big_integer)$/i],
  ["decimal", /^(decimal|numeric|dec|money)$/i],
];

/** By a type's name in SQL, which the libraries borrow. */
export function storedAs(type: string): Column["stored"] {
  return STORED.find(([, names]) => names.test(type))?.[0] ?? "other";
}
