import { sqlTokensOf, tablesCreatedBy } from "../../../../project/sql";
import { SchemaError, type Table } from "../../../../project/tables";
import { split, type Token } from "../../../../project/tokens";
import { column } from "./columns";

/** All that the dump of a database without tables has. */
const NO_TABLE = /^(SET|SELECT|INSERT|COMMENT|CREATE (EXTENSION|SCHEMA)) /;

export function tablesInSql(text: string): Table[] {
  const tokens = sqlTokensOf(text);
  const statements = split(tokens, ";");
  const version = statements.flatMap(versionsIn).sort().at(-1);
  const tables = tablesCreatedBy(tokens).map(({ name, columns }): Table => ({
    role: "schema",
    name,
    version,
    // Rails reads MySQL's tinyint(1) as a boolean.
    columns: columns.map((each) =>
      column(
        each.name,
        /^tinyint$/i.test(each.type) && each.precision === 1 ? "boolean" : each.type,
        each,
        each.scale,
      ),
    ),
  }));
  if (
    tables.length === 0 &&
    !statements.every(([first, second]) => NO_TABLE.test(`${first?.text} ${second?.text} `))
  )
    throw new SchemaError("It has no CREATE TABLE as PostgreSQL, MySQL or SQLite writes it.");
  return tables;
}

function versionsIn(statement: Token[]): string[] {
  if (statement[0]?.text !== "INSERT" || !statement.some(({ text }) => text === "schema_migrations"))
    return [];
  return statement.flatMap(({ inside }) => /^'(\d{14})'$/.exec(inside[0]?.text ?? "")?.[1] ?? []);
}
