import { type Column, SchemaError, type Table } from "../../../../project/tables";
import { type Lexicon, numbersIn, spanOfAll, type Token, tokensOf } from "../../../../project/tokens";

export const PRISMA = /\.prisma$/i;

const LEXICON: Lexicon = { comment: /\/\/.*|\/\*[^]*?(?:\*\/|$)/, string: /"(?:[^"\\\n]|\\.)*"/ };
const NUMBERS = new Map<string, Pick<Column, "stored" | "gives">>([
  ["Int", { stored: "integer", gives: "whole" }],
  ["BigInt", { stored: "integer", gives: "integer" }],
  ["Float", { stored: "float", gives: "float" }],
  ["Decimal", { stored: "decimal", gives: "decimal" }],
]);
const OTHER_SCALARS = /^(String|Boolean|DateTime|Json|Bytes|Unsupported)$/;

export function tablesInPrisma(text: string): Table[] {
  const tokens = tokensOf(text, LEXICON);
  const blocks = tokens.flatMap((body, index) => {
    const [keyword, name] = [tokens[index - 2]?.text ?? "", tokens[index - 1]?.text];
    const isBlock =
      body.kind === "group" &&
      body.text === "{" &&
      /^(model|view|type|enum|datasource|generator)$/.test(keyword);
    return isBlock ? { keyword, name, body } : [];
  });
  if (tokens[0] && blocks.length === 0)
    throw new SchemaError("There is no block of Prisma's here.", tokens[0].start);
  return blocks
    .filter(({ keyword }) => /^(model|view|type)$/.test(keyword))
    .map(({ name, body }) => ({
      role: "model",
      model: name,
      columns: linesOf(body.inside).flatMap(fieldIn),
    }));
}

function linesOf(tokens: Token[]): Token[][] {
  const lines: Token[][] = [];
  for (const token of tokens)
    if (token.startsLine || lines.length === 0) lines.push([token]);
    else lines.at(-1)?.push(token);
  return lines;
}

/** `price Decimal? @db.Decimal(10, 2)` */
function fieldIn(line: Token[]): Column | [] {
  const [name, type, list] = line;
  if (name?.kind !== "word" || type?.kind !== "word") return [];
  const declared = type.text;
  const native = line.findIndex(({ text }, index) => text === "Decimal" && line[index - 1]?.text === ".");
  return {
    ...spanOfAll(line),
    name: name.text,
    declared,
    ...((list?.text !== "[" && NUMBERS.get(declared)) || { stored: "other", gives: "unknown" }),
    places: native < 0 ? undefined : numbersIn(line[native + 1])[1],
    model: NUMBERS.has(declared) || OTHER_SCALARS.test(declared) ? undefined : declared,
  };
}
