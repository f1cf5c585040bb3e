// Knex dumps no schema, so its migrations are read in order instead.
import {
  sqlTokensOf,
  type SqlColumn,
  tablesAlteredBy,
  tablesCreatedBy,
  tableNamed,
} from "../../../../project/sql";
import { type Column, SchemaError, type Table } from "../../../../project/tables";
import { type CallExpression, constructOf, type Expression, type Span } from "../../../../syntax/expression";
import { ofDriver, other, sizeOf, typed } from "./columns";
import type { Library, Source, Typed } from "./source";
import { argumentsOf, type Chain, itemsIn, type Static, textIn } from "./statics";

export const MIGRATION = /(^|\/)migrations?\//;
/** That of a table which is made outside the migrations, and so before any of them changes it. */
export const FIRST_VERSION = "0";

const COLUMN =
  /^(\w*[iI]nteger|(tiny|small|medium|big)int|(bigI|i)ncrements|float|double|decimal|specificType|string|text|boolean|date|date[tT]ime|time|timestamp|binary|enum?|jsonb?|uuid)$/;
const DEFAULT_DECIMAL = { precision: 8, scale: 2 };

export const knex: Library = {
  mayBeIn: (text, path) =>
    MIGRATION.test(path)
      ? /\bschema\s*\.\s*\w+\(|\bknex\.raw\(/.test(text)
      : /\bschema\s*\.createTable\(/.test(text),

  tablesIn(source) {
    const isMigration = MIGRATION.test(source.path);
    const version = isMigration ? /\d+/.exec(source.path.replace(/.*\//, ""))?.[0] : FIRST_VERSION;
    // Other code drops a table only to make it afresh, or after a test.
    const changes = isMigration ? /(create|alter|drop|rename)Table\w*|table|raw/ : /createTable/;
    return source
      .callsNamed(changes)
      .filter((call) => !isUndoing(call))
      .sort((a, b) => a.nameSpan.start - b.nameSpan.start)
      .flatMap((call) => changesBy(call, source))
      .map((change): Table => ({ role: "migration", version, ...change }));
  },
};

/** It is in the function called `down`, however that is exported. */
function isUndoing(call: Expression): boolean {
  for (let around = call.parent; around; around = around.parent) {
    const name =
      constructOf(around, "routine")?.routine.name ?? constructOf(around, "assignment")?.writes[0]?.name;
    if (name === "down") return true;
  }
  return false;
}

function changesBy(call: CallExpression, source: Source): Omit<Table, "role">[] {
  const { statics } = source;
  const [first, second] = call.args.slice(0, 2).map((each) => statics.of(each));
  const written = textIn(first);
  if (written === undefined) return [];
  if (call.name === "raw") return changesInSql(written, call);
  const name = tableNamed(written);
  if (call.name.startsWith("drop")) return [{ name, isDropped: true, columns: [] }];
  if (call.name === "renameTable") return [{ name, isDropped: true, renamedTo: textIn(second), columns: [] }];
  const target = second?.kind === "function" ? second.routine.code.parameters[0]?.target : undefined;
  if (target?.kind !== "name" || target.home !== call.home) return [];
  const columns = (target.variable?.reads ?? []).flatMap((read) => {
    let whole: Expression = read;
    while (whole.parent?.kind === "call" && whole.parent.receiver === whole) whole = whole.parent;
    const chain = statics.of(whole);
    return chain.kind === "chain" ? columnsIn(chain, whole) : [];
  });
  return [{ name, columns }];
}

/** `table.decimal("total", 12, 2).notNullable()` */
function columnsIn(chain: Chain, { start, end }: Span): Column[] {
  const method = chain.steps[1]?.name ?? "";
  const args = argumentsOf(chain, method) ?? [];
  const [name, second] = args.map(textIn);
  const column = (each: string | undefined, type: Typed): Column[] =>
    each === undefined ? [] : [{ ...type, name: each, start, end }];
  if (method === "renameColumn")
    return [...column(second, { ...other(), sameAs: name }), ...column(name, TAKEN_AWAY)];
  if (/^dropColumns?$/.test(method))
    return args.flatMap(itemsIn).flatMap((each) => column(textIn(each), TAKEN_AWAY));
  return COLUMN.test(method) ? column(name, ofDriver(typeOf(method, args))) : [];
}

export const TAKEN_AWAY = other("removed");

function typeOf(method: string, [, second, third]: Static[]): Typed {
  if (method === "specificType") return typed(textIn(second) ?? "unknown");
  if (method !== "decimal") return typed(method.replace(/[iI]ncrements$/, "integer"));
  // With `null` for its precision it has no size, and otherwise it has two places unless it is told.
  if (second?.kind === "absent") return typed(method);
  return typed(method, third ? sizeOf(second, third) : DEFAULT_DECIMAL);
}

function changesInSql(sql: string, { start, end }: Span): Omit<Table, "role">[] {
  const columnOf = (column: SqlColumn): Column => ({
    ...ofDriver(typed(column.type, column)),
    name: column.name,
    start,
    end,
  });
  try {
    const tokens = /\bTABLE\b/i.test(sql) ? sqlTokensOf(sql) : [];
    return [...tablesCreatedBy(tokens), ...tablesAlteredBy(tokens)].map(({ name, columns }) => ({
      name,
      columns: columns.map(columnOf),
    }));
  } catch (error) {
    if (error instanceof SchemaError) return [];
    throw error;
  }
}
