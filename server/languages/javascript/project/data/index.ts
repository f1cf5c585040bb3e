import { type DataLayer, queriesIn, type Reading } from "../../../../project/dataLayer";
import type { Declared, Parsed } from "../../../../project/reader";
import { type CallExpression, wordOf } from "../../../../syntax/expression";
import { classValidator } from "./classValidator";
import { driversIn, mayConnect } from "./drivers";
import { drizzle } from "./drizzle";
import { graphql, isTelling } from "./graphql";
import { joinModels } from "./join";
import { knex, MIGRATION } from "./knex";
import { mikroOrm } from "./mikroOrm";
import { mongoose } from "./mongoose";
import { registries } from "./registries";
import { sequelize } from "./sequelize";
import { type Library, nameOf, Source } from "./source";
import { typeorm } from "./typeorm";
import { typeOfParsed, typeOfSchema } from "./zod";

const LIBRARIES: Library[] = [
  typeorm,
  registries,
  mikroOrm,
  sequelize,
  drizzle,
  mongoose,
  knex,
  graphql,
  classValidator,
];

/** A model in a migration tells what a table once was. */
function librariesIn(path: string, text: string): Library[] {
  return (MIGRATION.test(path) ? [knex] : LIBRARIES).filter(({ mayBeIn }) => mayBeIn(text, path));
}

export function mayDeclareData(path: string, text: string): boolean {
  return librariesIn(path, text).length > 0 || mayConnect(text);
}

export function dataIn(path: string, parsed: Parsed): Declared {
  const { text } = parsed.file;
  const source = new Source(path, parsed);
  // A decorator of the project's own may stand for that of any library.
  const classes = MIGRATION.test(path) ? [] : source.decoratedClasses(LIBRARIES);
  const tables = [...classes, ...librariesIn(path, text).flatMap(({ tablesIn }) => tablesIn?.(source) ?? [])];
  return {
    tables: tables.map((table) =>
      table.role === "type" ? { ...table, columns: table.columns.filter(isTelling) } : table,
    ),
    drivers: mayConnect(text) ? driversIn(source) : [],
  };
}

/** Sequelize and TypeORM parse what the database gives for an aggregate, so even a decimal's is a float. */
const asNumber: Reading["result"] = ({ stored, places }) =>
  stored === "other"
    ? undefined
    : stored === "integer"
      ? { gives: "whole", places: 0 }
      : { gives: "float", places };

const QUERIES = queriesIn([
  ["reload first lean exec", { does: "finds", isMany: false }],
  [
    `scope unscoped getRepository from where andWhere orWhere whereIn whereNot whereNull whereNotNull orderBy limit
    offset skip forUpdate transacting aggregate groupBy`,
    { does: "finds", isMany: true },
  ],
  ["create build update upsert save findOrCreate findOrBuild", { does: "writes", finds: true }],
  [
    `createMany updateMany updateOne insert insertOne insertMany bulkCreate values set assign setDataValue increment
    decrement findOneAndUpdate findByIdAndUpdate`,
    { does: "writes" },
  ],
  ["getDataValue", { does: "reads" }],
  ["sum min max minimum maximum", { does: "reads", result: asNumber }],
  [
    "average",
    { does: "reads", result: ({ stored }) => (stored === "other" ? undefined : { gives: "float" }) },
  ],
  ["_sum _min _max", { does: "reads", as: "record" }],
  [
    "_avg",
    {
      does: "reads",
      as: "record",
      result: ({ stored }) =>
        stored === "other" ? undefined : { gives: stored === "decimal" ? "decimal" : "float" },
    },
  ],
]);

/** As in `getRepository(Order)`, `select().from(orders)` and `knex("orders")`. */
function modelGivenTo({ name, args: [first], form }: CallExpression): string | undefined {
  const table = wordOf(first);
  if (table !== undefined)
    return /^(knex|db|trx|tx|from|table|into)$/.test(name) ? table.split(" ")[0] : undefined;
  const model = form === "method" || name === "getRepository" ? nameOf(first) : undefined;
  const isClass = /^[A-Z]\w*[a-z]/.test(model ?? "") && javascriptData.queryOf(name) !== undefined;
  return isClass || /^(from|insert|update)$/.test(name) ? model : undefined;
}

export const javascriptData: DataLayer = {
  rows: /^([A-Z]\w*)$|(?:prisma\w*|\b(?:tx|db|query|models))\.(\w+)$|(\w+?)(?:Repo(?:sitory)?|Model)$/,
  queryOf: (method) =>
    QUERIES.get(method) ??
    (method.startsWith("find") ? { does: "finds", isMany: /^find(All|Many|By$)/.test(method) } : undefined),
  modelGivenTo,
  join: joinModels,
  typeOfResult: typeOfParsed,
  typeInferredFrom(schema, program) {
    // Otherwise it is an ORM's, and the catalogue knows the table by the name of the variable.
    const { start, end, home } = schema;
    const names = [nameOf(schema) ?? []].flat();
    return (
      typeOfSchema(schema, program) ?? {
        start,
        end,
        home,
        names,
        member: () => undefined,
        element: () => undefined,
      }
    );
  },
};
