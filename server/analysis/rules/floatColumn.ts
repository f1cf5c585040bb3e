import pluralize from "pluralize";
import type { Catalogue } from "../../project/catalogue";
import type { Column, Table } from "../../project/tables";
import { spanOf } from "../../syntax/expression";
import { type Grading, guessed, SHOWN } from "../evidence/evidence";
import { namingOf, suggests } from "../evidence/names";
import { quotation } from "../fixes/fix";
import { floatWritten, operation } from "../repro/example";
import type { Rule } from "./rule";

const DIMES = [0.1, 0.2] as const;
const WRONG_SUM = `${DIMES.map((amount) => amount.toFixed(2)).join(" + ")} gives ${DIMES[0] + DIMES[1]}, not 0.30`;
/** Older migrations and schemas are numbered otherwise, and cannot be compared with each other. */
const TIMESTAMP = /^\d{14}$/;

export const floatColumn: Rule = {
  id: "float-column",
  summary: "Money that is declared as a float, in a migration, a schema or a model.",
  level: "warning",
  column(column, table, { project, evaluator, isAudit }) {
    const told = column.stored === "float" ? project.told(column.name) : "whole";
    const named = told === "whole" ? undefined : moneyEvidence(column, table);
    const evidence = named && told ? SHOWN : named;
    if (
      !evidence ||
      (evidence.grade === "guessed" && !isAudit) ||
      !isToBeMended(column, table, project.catalogue())
    )
      return undefined;
    return {
      on: { kind: "opaque", ...spanOf(column) },
      evidence,
      message: `${quotation(column.name)} keeps money in a float, where ${WRONG_SUM}. Use a decimal column, or whole cents.`,
      example: {
        result: operation(floatWritten("0.10", column), "+", floatWritten("0.20", column)),
        evaluator,
      },
    };
  },
};

function moneyEvidence({ name }: Column, table: Table): Grading | undefined {
  // A price per kilo is a price.
  const amount = name.replace(/(_per_|Per(?=[A-Z])).*/, "");
  const sense = suggests(amount, "about-quantity", "percentage") ? undefined : namingOf(amount).sense;
  if (sense !== "perhaps-money") return sense === "money" ? SHOWN : undefined;
  const context = [
    name,
    pluralize.singular(table.model ?? table.name ?? ""),
    ...table.columns.map((other) => other.name).filter((other) => /currency/i.test(other)),
  ];
  return suggests({ names: context }, "trade")
    ? SHOWN
    : guessed(`that ${quotation(name)} is money, from its name`, name);
}

/** A column may be declared in a migration, the schema and a model. The first of these that still holds is the one. */
function isToBeMended(column: Column, table: Table, catalogue: Catalogue): boolean {
  if (table.role === "type" || table.role === "helper") return false;
  if (table.role === "model")
    return !catalogue.storedFor(table.model ?? "", column.name).some(({ stored }) => stored === "float");
  const about = catalogue.tables.filter(({ name, role }) => name === table.name && role !== "model");
  const columnIn = ({ columns }: Table): Column | undefined =>
    columns.findLast(({ name }) => name === column.name);
  const last = about
    .filter((other) => other.role === "migration" && (other.isDropped || columnIn(other)))
    .sort((a, b) => Number(a.version) - Number(b.version))
    .at(-1);
  const lastChange = last && columnIn(last);
  if (table.role === "schema") return lastChange?.stored !== "float";
  if (last && (last.version !== table.version || lastChange?.start !== column.start)) return false;
  const schemas = catalogue.tables.filter(({ role }) => role === "schema");
  const versions = schemas.flatMap(({ version = "" }) => (TIMESTAMP.test(version) ? Number(version) : []));
  if (versions.length > 0 && versions.every((version) => version < Number(table.version))) return true;
  const [now] = about.filter(({ role }) => role === "schema").flatMap((schema) => columnIn(schema) ?? []);
  return now ? now.stored === "float" : versions.length === 0;
}
