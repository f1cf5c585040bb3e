import { Outline } from "../../../project/outline";
import { type Column, SchemaError, type Table } from "../../../project/tables";
import type { Span } from "../../../syntax/expression";
import { column } from "./columns";

/** Comments, strings, and the bodies of PostgreSQL's functions. */
const UNSEEN =
  /(?<comment>--.*|\/\*[^]*?(?:\*\/|$))|'(?:[^'\\]|\\'(?![,)\s;:]|$)|\\)*'|\$(\w*)\$[^]*?(?:\$\2\$|$)/g;
const CREATES_TABLE =
  /\bCREATE\s+(?:(?:UNLOGGED|FOREIGN|TEMP(?:ORARY)?)\s+)?TABLE\s+(?:IF NOT EXISTS\s+)?([\w."`]+)\s*\(/gi;
/** Dumps write keywords in capitals, so `key` and `index` are columns. */
const NO_COLUMN = /^(CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|KEY|INDEX|FULLTEXT|SPATIAL|EXCLUDE|LIKE)\b/;
const COLUMN =
  /^(?:["`]([^"`]+)["`]|(\w+))\s+(double precision|[\w."]+)(?:\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\))?(\[\])?/i;

/** As PostgreSQL, MySQL and SQLite dump it. */
export function tablesInSql(text: string): Table[] {
  const outline = new Outline(text, UNSEEN);
  const versions = text
    .slice(Math.max(text.search(/INSERT INTO \W?schema_migrations/), 0))
    .match(/(?<=\(')\d{14}(?='\))/g);
  const version = versions?.sort().at(-1);
  const tables = Array.from(
    outline.shape.matchAll(CREATES_TABLE),
    ({ 0: head, 1: name = "", index }): Table => {
      const parts = outline.partsOf(outline.inside(index + head.length - 1));
      const columns = parts.flatMap((part) => columnIn(outline.textOf(part), part) ?? []);
      return { role: "schema", name: name.replace(/["`]|^.*\./g, ""), version, columns };
    },
  );
  if (
    tables.length === 0 &&
    /\S/.test(outline.shape.replace(/\b(SET|SELECT|INSERT|CREATE (EXTENSION|SCHEMA)|COMMENT)\b[^;]*;|;/g, ""))
  )
    throw new SchemaError("It has no CREATE TABLE as PostgreSQL, MySQL or SQLite writes it.");
  return tables;
}

function columnIn(definition: string, span: Span): Column | undefined {
  const [, quoted, bare, type, precision, scale, list = ""] =
    (!NO_COLUMN.test(definition) && COLUMN.exec(definition)) || [];
  if (type === undefined) return undefined;
  // Rails reads MySQL's tinyint(1) as a boolean.
  const declared = /^tinyint$/i.test(type) && precision === "1" ? "boolean" : type + list;
  return column(
    quoted ?? bare ?? "",
    declared,
    span,
    precision === undefined ? undefined : Number(scale ?? 0),
  );
}
