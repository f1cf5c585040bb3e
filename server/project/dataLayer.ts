import { type CallExpression, type DeclaredType, type Expression, wordOf } from "../syntax/expression";
import type { Program } from "../syntax/program";
import type { Column, Model, Placed, Table } from "./tables";

/** The kinds of database whose drivers give numbers differently. */
export type Driver = "server" | "sqlite" | "mongodb";

/** What a method of a model, a relation or a row does. */
export type Query =
  /** It gives one row, or a list or a relation of them. */
  | { does: "finds"; isMany: boolean }
  /** It gives the columns that its arguments name. */
  | Reading
  /** It stores the entries of a record, or its second argument in the column that its first one names. */
  | { does: "writes"; finds?: boolean };

export interface Reading {
  does: "reads";
  /** A `list` has a value for each row. A `record` is a property that has a value for each column. */
  as?: "list" | "record";
  /** For an aggregate, what it makes of a column. `undefined` where that is not known. */
  result?(column: Column): Pick<Column, "gives" | "places"> | undefined;
}

/** What the flow needs to know of a language's libraries for data. */
export interface DataLayer {
  /** Matches code that stands for a model's rows, such as `Order`. Its one group that matches is the model's name. */
  rows: RegExp;
  queryOf(method: string): Query | undefined;
  /** The model or the table that a call is given to query, as in `getRepository(Order)`. */
  modelGivenTo?(call: CallExpression): string | undefined;
  join(tables: Placed<Table>[], drivers: Driver[]): Model[];
  /** For a call that checks a value against a schema, and gives it back. */
  typeOfResult?(call: CallExpression, program: Program): DeclaredType | undefined;
  /** For a type that is inferred from the schema that a name holds. */
  typeInferredFrom?(schema: Expression, program: Program): DeclaredType | undefined;
}

/** Each row has the names of methods, with spaces between them. */
export function queriesIn(rows: [methods: string, query: Query][]): Map<string, Query> {
  return new Map(
    rows.flatMap(([methods, query]) => methods.split(/\s+/).map((name) => [name, query] as const)),
  );
}

/** `undefined` where an argument is anything but a column's name, such as `"price * 2"`. */
export function columnsNamedBy({ args, block }: CallExpression): string[] | undefined {
  const [first] = args;
  // What follows the first argument in JavaScript is a record of options.
  const written = first?.kind === "array" ? first.elements : args.filter((each) => each.kind !== "opaque");
  const names = written.flatMap((each) => /^(?:\w+\.)?(\w+)$/.exec(wordOf(each) ?? "")?.[1] ?? []);
  return !block && first?.kind !== "opaque" && names.length > 0 && names.length === written.length
    ? names
    : undefined;
}

/** As in `update_column(:total, value)`. */
export function columnWrittenBy(
  value: Expression,
  call: CallExpression,
  layer: DataLayer,
): string | undefined {
  return call.args[1] === value && layer.queryOf(call.name)?.does === "writes"
    ? wordOf(call.args[0])
    : undefined;
}
