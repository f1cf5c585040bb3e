// db/schema.rb and the migrations, which are written in the same words.
import { tableNamed } from "../../../../project/sql";
import { type Column, SchemaError, type Table } from "../../../../project/tables";
import { type CallExpression, constructOf, type Expression } from "../../../../syntax/expression";
import type { SourceFile } from "../../../../syntax/sourceFile";
import { syntaxErrorsIn } from "../../../../syntax/syntaxErrors";
import { isTrue, numberAt, optionsOf, wordAt, wordsIn } from "./arguments";
import { column } from "./columns";

const NO_COLUMN =
  /^(index|\w+_constraint|foreign_key|timestamps|references|belongs_to|change_(default|null)|(remove|rename)_\w+|\w+\?)$/;
const TAKEN_AWAY = "removed";

export function tablesInSchema(file: SourceFile): Table[] {
  const conflict = file.text.search(/^(<{7}|>{7})/m);
  if (conflict >= 0) throw new SchemaError("It has a merge conflict.", conflict);
  const calls = callsIn(file);
  const definition = calls.find(
    ({ name, receiver }) =>
      name === "define" && receiver && /^(::)?ActiveRecord::Schema\b/.test(file.textOf(receiver)),
  );
  const [error] = file.text.includes("ActiveRecord::Schema") ? syntaxErrorsIn(file) : [];
  if (error) throw new SchemaError("It has a syntax error, or stops before its last end.", error.start);
  if (!definition)
    throw new SchemaError(
      "It has no ActiveRecord::Schema.define, so it is in no dialect that Float Lens knows.",
    );
  const version = optionsOf(definition).get("version");
  return tablesIn(calls, "schema", version && file.textOf(version).replace(/\D/g, ""));
}

/** Only what bears on a float column is kept. */
export function mayChangeFloats(migration: string): boolean {
  return /\b(float|(change|remove|rename)_columns?|(change|drop|rename)_table)\b/.test(migration);
}

export function tablesInMigration(file: SourceFile, path: string): Table[] {
  const calls = callsIn(file).filter((call) => !isUndoing(call));
  return tablesIn(calls, "migration", /(\d+)_[^/]*$/.exec(path)?.[1]);
}

function callsIn(file: SourceFile): CallExpression[] {
  return file.expressions().filter((expression) => expression.kind === "call");
}

/** It runs only when the migration is rolled back. */
function isUndoing(call: Expression): boolean {
  for (let around = call.parent; around; around = around.parent) {
    const name = around.kind === "call" ? around.name : constructOf(around, "routine")?.routine.name;
    if (name === "down" || name === "revert") return true;
  }
  return false;
}

function tablesIn(
  calls: CallExpression[],
  role: "schema" | "migration",
  version: string | undefined,
): Table[] {
  const known = new Set(calls);
  return calls.flatMap((call): Table | [] => {
    const [table, ...rest] = call.args;
    const name = wordAt(table);
    if (name === undefined) return [];
    const changed = (columns: Column[]): Table => ({ role, name: tableNamed(name), version, columns });
    switch (call.name) {
      case "create_table":
      case "change_table":
        return changed(
          callsOnBlockParameter(call).flatMap((each) =>
            known.has(each) ? columnsIn(each.name, each.args, each) : [],
          ),
        );
      case "add_column":
      case "change_column":
        return changed(columnsIn("column", rest, call));
      case "remove_column":
      case "rename_column":
        return changed(columnsIn("rename", rest, call));
      case "remove_columns":
        return changed(columnsIn("remove", rest, call));
      case "drop_table":
      case "rename_table":
        return { ...changed([]), isDropped: true };
      default:
        return [];
    }
  });
}

function callsOnBlockParameter({ block }: CallExpression): CallExpression[] {
  const target = constructOf(block, "routine")?.routine.code.parameters[0]?.target;
  // `_1` and `it` are declared by their first read.
  const reads = target?.kind === "name" ? new Set([target, ...(target.variable?.reads ?? [])]) : [];
  return [...reads].flatMap((read) =>
    read.parent?.kind === "call" && read.parent.receiver === read ? read.parent : [],
  );
}

/** `t.float :a, :b`, `t.column :a, :float`, `t.remove :a` and so on. */
function columnsIn(method: string, args: Expression[], call: CallExpression): Column[] {
  const [name, options] = [wordAt(args[0]), optionsOf(call)];
  if (NO_COLUMN.test(method) || name === undefined) return [];
  if (method === "rename") return [column(name, TAKEN_AWAY, call)];
  if (method === "remove") return wordsIn(args).map((each) => column(each, TAKEN_AWAY, call));
  const isOne = /^(column|change|virtual)$/.test(method);
  const written = isOne
    ? (wordAt(method === "virtual" ? options.get("type") : args[1]) ?? "unknown")
    : method;
  // A type may be SQL's own, as in `"numeric(10,2)"`.
  const [, type = written, precision, scale] = /^(\w+)\((\d+)(?:, *(\d+))?\)$/.exec(written) ?? [];
  const places = options.has("scale")
    ? numberAt(options.get("scale"))
    : (precision ?? numberAt(options.get("precision"))) === undefined
      ? undefined
      : Number(scale ?? 0);
  const declared = isTrue(options.get("array")) ? `${type}[]` : type;
  return (isOne ? [name] : wordsIn(args)).map((each) => column(each, declared, call, places));
}
