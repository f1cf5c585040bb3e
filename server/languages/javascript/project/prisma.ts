import { Outline } from "../../../project/outline";
import { type Column, SchemaError, type Table } from "../../../project/tables";

const UNSEEN = /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))|"(?:[^"\\\n]|\\.)*"/g;
const BLOCK = /\s*(\w+)\s+(\w+)\s*\{/y;
const FIELD = /^[ \t]*(\w+)[ \t]+(\w+)(\[\])?\??(.*)/gm;
const NUMBERS = new Map<string, Pick<Column, "stored" | "gives">>([
  ["Int", { stored: "integer", gives: "whole" }],
  ["BigInt", { stored: "integer", gives: "integer" }],
  ["Float", { stored: "float", gives: "float" }],
  ["Decimal", { stored: "decimal", gives: "decimal" }],
]);
const OTHER_SCALARS = /^(String|Boolean|DateTime|Json|Bytes|Unsupported)$/;

export function tablesInPrisma(text: string): Table[] {
  const outline = new Outline(text, UNSEEN);
  const tables: Table[] = [];
  const end = outline.shape.trimEnd().length;
  for (let position = 0; position < end;) {
    BLOCK.lastIndex = position;
    const [, keyword = "", model] = BLOCK.exec(outline.shape) ?? [];
    if (!/^(model|view|type|enum|datasource|generator)$/.test(keyword))
      throw new SchemaError(
        "There is no block of Prisma's here.",
        position + outline.shape.slice(position).search(/\S/),
      );
    const body = outline.inside(BLOCK.lastIndex - 1);
    position = body.end + 1;
    if (!/^(model|view|type)$/.test(keyword)) continue;
    const fields = outline.shape.slice(body.start, body.end).matchAll(FIELD);
    const columns = Array.from(
      fields,
      ({ 0: line, 1: name = "", 2: declared = "", 3: list, 4: rest = "", index }): Column => {
        const places = /@db\.Decimal\(\d+,\s*(\d+)/.exec(rest)?.[1];
        return {
          start: body.start + index + line.search(/\S/),
          end: body.start + index + line.trimEnd().length,
          name,
          declared,
          ...((!list && NUMBERS.get(declared)) || { stored: "other", gives: "unknown" }),
          places: places === undefined ? undefined : Number(places),
          model: NUMBERS.has(declared) || OTHER_SCALARS.test(declared) ? undefined : declared,
        };
      },
    );
    tables.push({ role: "model", model, columns });
  }
  return tables;
}
