import { simplestFraction } from "../../../../shared/numbers/fraction";
import { spanOf } from "../../../syntax/expression";
import type { DeclaredType } from "../../../syntax/expression";
import { isNumberType, type NumberType } from "../../../syntax/numberTypes";
import type { Input, Term } from "../terms";
import { suggests } from "../../evidence/names";
import { asColumn, type ColumnType } from "./columns";
import { reweighed, wholeType } from "./making";
import type { Context } from "./context";

/** A type tells what an input is. It does not hide a calculation that is in sight. */
export function withType(term: Term, written: DeclaredType | undefined, context: Context): Term {
  if (!written || term.kind !== "input") return term;
  if (isOfColumn(written)) return asColumn(term, written.entry, true, context);
  const declared = inferred(context.subject.program.expanded(written), context);
  if (isNumberType(declared)) return withPlaces(term, declared);
  const { typeNames, everyNumberIsFloat } = context.subject.language;
  const { names } = declared;
  const type = names.map((name) => typeNames.get(name)).findLast(Boolean);
  const isNumber = type === undefined || type === "float";
  // An alias that is imported says what it is by its name alone.
  const isWhole =
    type === "integer" ||
    (isNumber && suggests(declared, "whole-type") && (type !== undefined || everyNumberIsFloat));
  // A type that says more than `number` beats what a name suggests.
  if (term.uninformed && (isWhole || (type && type !== "float")) && !term.isColumn)
    return withType(term.uninformed, declared, context);
  const isSeen = term.shown !== undefined && term.shown !== "lost" && term.why !== undefined;
  if (isSeen || (!type && !isWhole)) return { ...term, declared };
  // Where every number is a float, that type says nothing of fractions.
  if (type === "float" && everyNumberIsFloat && !isWhole) return { ...term, type, declared };
  const why = { ...spanOf(declared), message: `declared as ${names[0]}` };
  return reweighed({
    ...term,
    declared,
    type: type ?? wholeType(context),
    shown: isWhole ? "whole" : type === "float" ? "decimal" : undefined,
    names: [...term.names, ...names.filter((name) => suggests(name, "whole-type"))],
    steps: [why, ...term.steps],
    why,
  });
}

function isOfColumn(type: DeclaredType): type is ColumnType {
  return "entry" in type;
}

/** With what `z.infer<typeof Order>` takes from the schema in `Order`. */
function inferred(type: DeclaredType, { subject: { language, program } }: Context): DeclaredType {
  const found = type.inferredFrom && language.project.data.typeInferredFrom?.(type.inferredFrom, program);
  return found ? { ...found, names: [...type.names, ...found.names] } : type;
}

/** A schema or a compiler has checked the value, so this beats whatever else was said of it. */
function withPlaces(term: Input, declared: NumberType): Input {
  const { places, values } = declared;
  const why = {
    ...spanOf(declared),
    message:
      places === 0
        ? "declared as an integer"
        : `declared with ${places} decimal ${places === 1 ? "place" : "places"}`,
  };
  const shown = places === 0 ? "whole" : "decimal";
  return reweighed({
    ...term,
    declared,
    type: declared.names.includes("string") ? "text" : "float",
    shown,
    bounds: { places, values: values?.map(simplestFraction) },
    steps: [why, ...term.steps],
    why,
  });
}
