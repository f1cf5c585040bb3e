import { other, sizeIn, typed } from "./columns";
import { type Library, type Typed, variableOf } from "./source";
import { fieldIn, type Static, textIn } from "./statics";

/** `pgTable`, `schema.table`, `pgTable.withRLS`, and what `pgTableCreator` makes. */
const MAKES_TABLE = /\b\w*[tT]able|withRLS/;

export const drizzle: Library = {
  mayBeIn: (text) =>
    /drizzle-orm|\b(pg|mysql|sqlite)Table\(/.test(text) && /([tT]able|withRLS)\(\s*["'`]/.test(text),

  tablesIn: (source) =>
    source.callsNamed(MAKES_TABLE).flatMap((call) => {
      const { statics } = source;
      const made = statics.of(call);
      const model = variableOf(call);
      if (made.kind !== "chain" || made.from !== "drizzle-orm" || model === undefined) return [];
      const [name, fields] =
        made.steps.findLast(({ args = [] }) => args.length > 1)?.args?.map((each) => each()) ?? [];
      // The columns may be the result of a function, as in `(t) => ({ … })`.
      const columns = source.columnsIn(fields && statics.resultOf(fields), call, columnIn);
      return { role: "model", model, name: textIn(name), columns };
    }),
};

function columnIn(value: Static): Typed | undefined {
  const steps = value.kind === "chain" ? value.steps : [];
  const first = steps.find(({ args }) => args);
  if (!first) return undefined;
  const options = first.args?.map((argument) => argument()).find(({ kind }) => kind === "record");
  const written = fieldIn(options, "mode");
  const mode = written && (textIn(written) ?? "custom");
  // SQLite keeps booleans and dates in integers.
  const isOther = steps.some(({ name }) => name === "array") || /^(boolean|timestamp)/.test(mode ?? "");
  return isOther ? other(mode ?? `${first.name}[]`) : typed(first.name, sizeIn(options), mode);
}
