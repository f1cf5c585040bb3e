import type { Table } from "../../../../project/tables";
import { ofDriver, other, sizeIn, typed } from "./columns";
import { type Library, type Source, type Typed, variableOf } from "./source";
import { fieldIn, isTrue, type Static, textIn } from "./statics";

export const typeorm: Library = {
  mayBeIn: (text) =>
    /@(\w*Entity|Column)\(/.test(text) || (/\bEntitySchema\b/.test(text) && text.includes("typeorm")),

  columnOf({ from, steps: [step] }, { annotation, isOfMongoDb }) {
    if (from !== "typeorm" || isOfMongoDb || !step || !/^(Primary)?Column$/.test(step.name)) return undefined;
    const [first, second] = step.args?.map((argument) => argument()) ?? [];
    return first?.kind === "record" || first?.kind === "absent"
      ? columnWith(undefined, first, annotation)
      : columnWith(first, second, annotation);
  },

  tablesIn: (source) =>
    source.callsNamed(/EntitySchema/).flatMap((call) => {
      const made = source.statics.of(call);
      const options =
        made.kind === "chain" && made.from === "typeorm" ? source.statics.of(call.args[0]) : undefined;
      if (!options) return [];
      const columns = source.columnsIn(fieldIn(options, "columns"), call, (each) =>
        columnWith(undefined, each, undefined),
      );
      return { ...entityIn(options, "target", variableOf(call), source), columns };
    }),
};

/** The names of an entity that is declared by a record of options. `classKey` is the option that holds its class. */
export function entityIn(
  options: Static,
  classKey: string,
  variable: string | undefined,
  { statics }: Source,
): Omit<Table, "columns"> {
  const named = (key: string): string | undefined => {
    const value = fieldIn(options, key);
    if (value?.kind === "chain") return textIn(fieldIn(value.steps[0]?.args?.[0]?.(), "name"));
    const result = value && statics.resultOf(value);
    return result?.kind === "class" ? result.definition.name : textIn(result);
  };
  const [model, ...otherNames] = [named(classKey), named("name"), variable].filter(
    (name) => name !== undefined,
  );
  return { role: "model", model, otherNames, name: named("tableName"), parent: named("extends") };
}

export function columnWith(
  given: Static | undefined,
  options: Static | undefined,
  annotation: string | undefined,
): Typed {
  const type = fieldIn(options, "type") ?? given;
  const isOpen =
    options !== undefined && options.kind !== "absent" && (options.kind !== "record" || options.isOpen);
  const written = type
    ? type.kind === "chain"
      ? type.steps[0]?.name
      : textIn(type)
    : isOpen
      ? undefined
      : annotation;
  if (written === undefined || isTrue(fieldIn(options, "array"))) return other();
  // A bare `number` makes an integer column.
  const declared = /^number$/i.test(written) ? "integer" : written;
  if (!fieldIn(options, "transformer")) return ofDriver(typed(declared, sizeIn(options)));
  // TypeORM itself converts nothing, whatever the annotation says. A decimal's transformer is there to do so.
  const { stored } = typed(declared);
  return typed(declared, sizeIn(options), (stored === "decimal" && annotation) || "custom");
}
