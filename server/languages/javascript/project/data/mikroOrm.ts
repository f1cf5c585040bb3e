import { type Mode, other, type Size, sizeIn, sizeOf, typed } from "./columns";
import { type Library, type Typed, variableOf } from "./source";
import { argumentsOf, type Chain, fieldIn, isTrue, type Static, textIn } from "./statics";
import { entityIn } from "./typeorm";

export const mikroOrm: Library = {
  mayBeIn: (text) =>
    /@(Property|Embeddable)\(/.test(text) ||
    (text.includes("@mikro-orm/") && /\b(EntitySchema|defineEntity)\b/.test(text)),

  columnOf({ from, steps: [step] }, { annotation, isOfMongoDb }) {
    if (!isOwn(from) || isOfMongoDb || !step || !/^(Property|PrimaryKey)$/.test(step.name)) return undefined;
    return propertyWith(step.args?.[0]?.(), annotation);
  },

  tablesIn: (source) =>
    source.callsNamed(/EntitySchema|defineEntity/).flatMap((call) => {
      const { statics } = source;
      const made = statics.of(call);
      const options = made.kind === "chain" && isOwn(made.from) ? statics.of(call.args[0]) : undefined;
      const properties = fieldIn(options, "properties");
      if (!options || !properties) return [];
      const columns = source.columnsIn(statics.resultOf(properties), call, (written) => {
        const value = statics.resultOf(written);
        return value.kind === "chain" ? built(value) : propertyWith(value, undefined);
      });
      return { ...entityIn(options, "class", variableOf(call), source), columns };
    }),
};

function isOwn(from: string | undefined): boolean {
  return from?.startsWith("@mikro-orm/") === true;
}

function propertyWith(options: Static | undefined, annotation: string | undefined): Typed {
  const isOpen =
    options !== undefined && options.kind !== "absent" && (options.kind !== "record" || options.isOpen);
  const [type, columnType] = [fieldIn(options, "type"), fieldIn(options, "columnType")];
  const persist = fieldIn(options, "persist");
  if ((isOpen && !type && !columnType) || isTrue(fieldIn(options, "array")) || fieldIn(options, "customType"))
    return other();
  if (persist && !isTrue(persist)) return other();
  const { name, mode } = type ? typeIn(type) : { name: annotation, mode: undefined };
  return columnWith(name, columnType && (textIn(columnType) ?? ""), sizeIn(options), mode ?? annotation);
}

/** `p.decimal("number").scale(2)` */
function built(chain: Chain): Typed {
  const first = chain.steps.find(({ args }) => args);
  const given = first?.args?.[0]?.();
  if (!first || argumentsOf(chain, "array") || argumentsOf(chain, "persist")) return other();
  const { name, mode } =
    first.name === "type" && given ? typeIn(given) : { name: first.name, mode: textIn(given) };
  const [precision, scale, columnType] = ["precision", "scale", "columnType"].map(
    (step) => argumentsOf(chain, step)?.[0],
  );
  return columnWith(name, columnType && (textIn(columnType) ?? ""), sizeOf(precision, scale), mode);
}

/** From `"decimal"`, `types.decimal`, `DecimalType` and `new DecimalType("number")`. */
function typeIn(type: Static): { name: string | undefined; mode: Mode } {
  const last =
    type.kind === "chain" && (isOwn(type.from) || type.from === undefined) ? type.steps.at(-1) : undefined;
  const name = last ? last.name.replace(/Type$/, "") : textIn(type);
  return {
    name,
    mode: textIn(last?.args?.[0]?.()) ?? (name === "number" || name === "string" ? name : undefined),
  };
}

/** MikroORM converts to the property's own type, and makes an integer column of a bare `number`. */
function columnWith(name: string | undefined, columnType: string | undefined, size: Size, mode: Mode): Typed {
  if (name === undefined) return columnType ? typed(columnType, size, mode ?? "custom") : other();
  const declared = columnType ?? (/^number$/i.test(name) ? "integer" : name);
  return typed(declared, size, mode ?? (/^bigint$/i.test(declared) ? "bigint" : undefined));
}
