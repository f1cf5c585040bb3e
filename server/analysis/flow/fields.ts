// Where a field that takes a value ends up.
import type { Entry } from "../../project/tables";
import type { CallExpression, Expression } from "../../syntax/expression";
import { lastNameIn } from "../../syntax/names";
import { quotation } from "../fixes/fix";
import type { Flow } from "./flow";
import { modelCalledOn, modelNamedBy, modelOf } from "./formula/columns";
import type { Subject } from "./subject";
import type { Field, Use } from "./uses";

/** As in `{ data: { total } }`. */
const RECORD_DEPTH = 3;
/** A column with more places keeps the error of an amount in the millions. */
const MOST_CURING_PLACES = 8;

/** Where the record that holds a field goes, with the records around it. */
export function usesOfRecord({ record }: Field, subject: { flow: Flow }, depth = 0): Use[] {
  if (!record || record.kind === "call" || depth > RECORD_DEPTH) return [];
  return subject.flow
    .usesOf(record)
    .flatMap((use) => [use, ...(use.field ? usesOfRecord(use.field, subject, depth + 1) : [])]);
}

/** The column of a model that is known. */
export function columnOf(field: Field, subject: Subject & { flow: Flow }): Entry | undefined {
  const catalogue = subject.project.catalogue();
  if (!catalogue.hasColumn(lastNameIn(field.name))) return undefined;
  const context = subject.flow.context;
  const modelAt = (owner: Expression): string | undefined => {
    const name = lastNameIn(subject.file.textOf(owner));
    const [model] = context
      .termsOf(owner)
      .map((term) => (term.kind === "input" ? modelOf(term, context) : undefined));
    // What is written to like a row, and is called `order`, is one.
    return model ?? (catalogue.knows(name) ? name : undefined);
  };
  const writtenBy = (call: CallExpression): string | undefined => {
    if (call.form === "new") return modelNamedBy(call.name, context);
    if (subject.language.project.data.queryOf(call.name)?.does !== "writes") return undefined;
    return call.receiver ? modelAt(call.receiver) : modelCalledOn(call, context);
  };
  const calls = [field.record, ...usesOfRecord(field, subject).map(({ call }) => call)];
  const models = field.owner
    ? [modelAt(field.owner)]
    : calls.map((call) => (call?.kind === "call" ? writtenBy(call) : undefined));
  return models
    .map((model) => (model ? catalogue.columnOf(model, lastNameIn(field.name)) : undefined))
    .find(Boolean);
}

export function isRoundedByColumn(field: Field, subject: Subject & { flow: Flow }): boolean {
  const { stored, places = Infinity } = columnOf(field, subject) ?? {};
  return stored === "decimal" && places <= MOST_CURING_PLACES;
}

/** The payment service that is given a field, as a keyword or in a record. */
export function serviceAt(use: Use, subject: { flow: Flow }): string | undefined {
  const takers = [use, ...(use.field ? usesOfRecord(use.field, subject) : [])];
  return takers
    .map(({ meaning }) => (meaning?.kind === "payment" ? meaning.service : undefined))
    .find(Boolean);
}

export function fieldName({ field }: Use): string {
  return lastNameIn(field?.name ?? "");
}

/** For a message. A key that is computed, or is no name, has none to give. */
export function fieldTitle(use: Use): string {
  return quotation(fieldName(use) || use.field?.name || "a field");
}
