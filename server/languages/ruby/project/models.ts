import type { Column, Table } from "../../../project/tables";
import type { Span } from "../../../syntax/expression";
import { column, linesOf, placesIn } from "./columns";

const MAY_HOLD_MODEL = /Record\b|(attribute|monetize)\b(?<=^[ \t]*\1)/m;
const OPENS = /^(class|module)\s+(?:::)?([A-Z][\w:]*)(?:\s*<\s*(?:::)?([A-Z][\w:]*))?/;

/** The classes that may have a table or typed attributes, read line by line, as Rails' models are laid out. */
export function modelsIn(text: string, path: string): Table[] {
  const isAmongModels = /(^|\/)app\/models\//.test(path);
  if (!isAmongModels && !MAY_HOLD_MODEL.test(text)) return [];
  const models: Table[] = [];
  const around: { name: string; indent: number; model?: Table }[] = [];
  for (const { code, indent, span } of linesOf(text)) {
    const [, keyword, name, parent] = OPENS.exec(code) ?? [];
    if (name || code === "end") while ((around.at(-1)?.indent ?? -1) >= indent) around.pop();
    const { model } = around.at(-1) ?? {};
    if (name) {
      const full = [...around.map((outer) => outer.name), name].join("::");
      const opened: Table | undefined =
        keyword === "class" ? { role: "model", model: full, parent, methods: [], columns: [] } : undefined;
      if (opened) models.push(opened);
      around.push({ name, indent, model: opened });
    } else if (model) {
      model.name ??= /^self\.table_name\s*=\s*[:"'](?:\w+\.)?(\w+)/.exec(code)?.[1];
      model.methods?.push(
        ...(/^(?:def\s+|(?:enum|serialize)[\s(]+:?)(\w+)(?![\w.=?!])/.exec(code)?.slice(1) ?? []),
      );
      model.columns.push(...attributesIn(code, span));
    }
  }
  return models.filter(
    ({ parent, columns }) =>
      columns.some(({ stored, gives }) => stored !== "other" || gives === "object") ||
      (parent !== undefined && (isAmongModels || /Record(::Base)?$/.test(parent))),
  );
}

function attributesIn(code: string, span: Span): Column[] {
  const [, macro, name = "", rest = ""] =
    /^(attribute|monetize|belongs_to|has_one|has_many)[\s(]+:(\w+)(.*)/.exec(code) ?? [];
  if (macro === undefined) return [];
  if (macro === "attribute") {
    const type = /^,\s*(:\w+|[A-Z][\w:]*)/.exec(rest)?.[1]?.replace(/^:|^Active\w+::Type::/, "");
    return type === undefined
      ? []
      : [
          column(
            name,
            /\barray: true/.test(rest) ? `${type}[]` : type,
            span,
            /scale/.test(rest) ? placesIn(rest) : undefined,
          ),
        ];
  }
  if (macro === "monetize") {
    const alias = /\bas: *[:"'](\w+)/.exec(rest)?.[1];
    const names = [name, ...(/^(,\s*:\w+)*/.exec(rest)?.[0].match(/\w+/g) ?? [])];
    return names.map((cents) => ({
      ...column(alias ?? cents.replace(/_[a-z]+$/, ""), "Money", span),
      gives: "object",
    }));
  }
  const model = /\bclass_name: *["']:*(?:\w+::)*(\w+)/.exec(rest)?.[1] ?? name;
  // Its options may go on below, and name another class there.
  return /polymorphic|source:/.test(rest) || rest.endsWith(",")
    ? []
    : [{ ...column(name, macro, span), model }];
}
