import type { Table } from "../../../../project/tables";
import { type CallExpression, definitionOf } from "../../../../syntax/expression";
import { other } from "./columns";
import { type Library, type Source, type Typed, variableOf } from "./source";
import { fieldIn, type Static, textIn } from "./statics";

/** `Number` is left out: it is JavaScript's only kind of number, and holds whole cents as often as fractions. */
const TYPES = new Map<string, Typed>([
  ["double", { declared: "Double", stored: "float", gives: "float" }],
  ["int32", { declared: "Int32", stored: "integer", gives: "whole" }],
  ["bigint", { declared: "BigInt", stored: "integer", gives: "integer" }],
  ["decimal128", { declared: "Decimal128", stored: "decimal", gives: "decimal" }],
]);

export const mongoose: Library = {
  mayBeIn: (text) => text.includes("mongoose") && /\bSchema\s*[(<]/.test(text),

  columnOf({ from, steps: [step] }) {
    const options = step?.args?.[0]?.();
    return from === "@nestjs/mongoose" && step?.name === "Prop"
      ? options
        ? pathIn(options)
        : other()
      : undefined;
  },

  tablesIn: (source) =>
    source.callsNamed(/Schema/).flatMap((call): Table | [] => {
      const made = source.statics.of(call);
      if (made.kind !== "chain" || made.from !== "mongoose") return [];
      const variable = variableOf(call);
      const names = [...modelsOf(call, source), variable?.replace(/_?schema$/i, ""), variable];
      const [model = "Schema", ...otherNames] = names.flatMap((name) => name || []);
      return {
        role: "model",
        model,
        otherNames,
        columns: source.columnsIn(source.statics.of(call.args[0]), call, pathIn),
      };
    }),
};

/** What `model("Order", schema)` calls it, and the variable that gets that. */
function modelsOf(schema: CallExpression, source: Source): (string | undefined)[] {
  return source
    .callsNamed(/model/)
    .filter(({ args: [, given] }) => given && definitionOf(given) === schema)
    .flatMap((call) => [textIn(source.statics.of(call.args[0])), variableOf(call)]);
}

function pathIn(value: Static): Typed {
  const type = fieldIn(value, "type") ?? value;
  const name = type.kind === "chain" ? type.steps.at(-1)?.name : textIn(type);
  const column = TYPES.get(name?.toLowerCase() ?? "") ?? other(name);
  if (fieldIn(value, "get")) return { ...column, gives: "unknown" };
  const validate = fieldIn(value, "validate");
  const validator =
    validate?.kind === "list" ? validate.items[0]?.() : (fieldIn(validate, "validator") ?? validate);
  const isWhole =
    validator?.kind === "chain" && /^is(Safe)?Integer$/.test(validator.steps.at(-1)?.name ?? "");
  return isWhole && name === "Number"
    ? { declared: "whole Number", stored: "integer", gives: "whole" }
    : column;
}
