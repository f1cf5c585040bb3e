// db/schema.rb and the migrations, which are written in the same words.
import { SchemaError, type Table } from "../../../project/tables";
import { column, linesOf, placesIn } from "./columns";

const NAME = String.raw`\s*[:"']([\w.]+)["']?\s*`;
const OPENS_TABLE = new RegExp(String.raw`^(?:create|change)_table[\s(]${NAME}.*\bdo\s*\|\s*(\w+)\s*\|$`);
const CHANGES_COLUMN = new RegExp(
  String.raw`^(add|change|remove|rename)_columns?[\s(]${NAME},${NAME}(?:,${NAME})?(.*)`,
);
const DROPS_TABLE = new RegExp(String.raw`^(?:drop|rename)_table[\s(]${NAME}`);
const NO_COLUMN =
  /^(index|check_constraint|exclusion_constraint|unique_constraint|foreign_key|timestamps|references|belongs_to)$/;
const TAKEN_AWAY = "removed";

export function tablesInSchema(text: string): Table[] {
  const header = /\bActiveRecord::Schema\b[^\n]*?\.define\b(?:[^\n]*?version:? *(?:=> *)?([\d_]+))?/.exec(
    text,
  );
  if (!header)
    throw new SchemaError(
      "It has no ActiveRecord::Schema.define, so it is in no dialect that Float Lens knows.",
    );
  const conflict = text.search(/^(<{7}|>{7})/m);
  if (conflict >= 0) throw new SchemaError("It has a merge conflict.", conflict);
  if (!/\bend$/.test([...linesOf(text)].at(-1)?.code ?? ""))
    throw new SchemaError("It stops before its last end.", text.trimEnd().length);
  return tablesIn(text, "schema", header[1]?.replaceAll("_", ""));
}

export function tablesInMigration(text: string, path: string): Table[] {
  // Only what bears on a float column is kept.
  if (!/float|change|remove|rename|drop/.test(text.replace(/\bdef change\b/, ""))) return [];
  return tablesIn(text, "migration", /(\d+)_[^/]*$/.exec(path)?.[1]);
}

function tablesIn(text: string, role: "schema" | "migration", version: string | undefined): Table[] {
  const tables: Table[] = [];
  const add = (name = "", more?: Partial<Table>): Table => {
    const table = { role, name: name.replace(/^.*\./, ""), version, columns: [], ...more };
    tables.push(table);
    return table;
  };
  let open: { table: Table; variable: string; indent: number; start: number } | undefined;
  let undoing: number | undefined;
  for (const { code, indent, span } of linesOf(text)) {
    if (undoing !== undefined) {
      if (indent <= undoing) undoing = undefined;
      continue;
    }
    if (/^def (self\.)?down\b|^\w+\.down\b/.test(code)) {
      if (!code.endsWith("}")) undoing = indent;
      continue;
    }
    const [, table, variable] = OPENS_TABLE.exec(code) ?? [];
    const [, verb, changed, name = "", type = "", options = ""] = CHANGES_COLUMN.exec(code) ?? [];
    const [, dropped] = DROPS_TABLE.exec(code) ?? [];
    const [, receiver, method = "", rest = ""] = /^(\w+)\.(\w+)[\s(]*(.*)/.exec(code) ?? [];
    if (open && code === "end" && (role === "schema" || indent <= open.indent)) open = undefined;
    else if (open && receiver === open.variable) open.table.columns.push(...columnsIn(method, rest, span));
    else if (open && role === "schema" && !/^["'\]}):]|^\w+:/.test(code))
      throw new SchemaError(`A line in the table ${open.table.name} is no column.`, span.start);
    else if (variable) open = { table: add(table), variable, indent, start: span.start };
    else if (verb)
      add(changed, {
        columns: [column(name, /add|change/.test(verb) ? type : TAKEN_AWAY, span, placesIn(options))],
      });
    else if (dropped) add(dropped, { isDropped: true });
  }
  if (open && role === "schema")
    throw new SchemaError(`The table ${open.table.name} has no end.`, open.start);
  return tables;
}

/** `t.float :a, :b`, `t.column :a, :float`, `t.remove :a` and so on. */
function columnsIn(method: string, rest: string, span: { start: number; end: number }): Table["columns"] {
  if (NO_COLUMN.test(method)) return [];
  const names =
    /^(?:\s*(?::\w+|"[^"]+"|'[^']+')(?!\s*=>)\s*(?:,|\)|$))*/
      .exec(rest)?.[0]
      .match(/[^\s:"',)][^:"',)]*/g)
      ?.map((name) => name.trim()) ?? [];
  const [first = "", second = ""] = names;
  if (method === "column" || method === "change") return [column(first, second, span, placesIn(rest))];
  if (method === "rename") return [column(first, TAKEN_AWAY, span)];
  if (method === "virtual")
    return [column(first, /\btype: :(\w+)/.exec(rest)?.[1] ?? method, span, placesIn(rest))];
  const type = /\barray: true/.test(rest) ? `${method}[]` : method;
  return names.map((name) => column(name, type, span, placesIn(rest)));
}
