// GraphQL's Int and Float, in a schema's own language and in the decorators that make one.
import { suggests } from "../../../../analysis/evidence/names";
import { type Column, SchemaError, type Table } from "../../../../project/tables";
import { type Lexicon, type Token, tokensOf } from "../../../../project/tokens";
import { constructOf, wordOf } from "../../../../syntax/expression";
import type { Library, Source, Typed } from "./source";

export const GRAPHQL = /\.(graphqls?|gql)$/i;

const LEXICON: Lexicon = { comment: /#.*/, string: /"""[^]*?(?:(?<!\\)"""|$)|"(?:[^"\\\n]|\\.)*"/ };
const SCALARS = new Map<string, Typed>([
  ["Int", { declared: "Int", stored: "integer", gives: "whole" }],
  ["Float", { declared: "Float", stored: "float", gives: "float" }],
]);
const HAS_NUMBER = /:\s*(Int|Float)\b/;

export const graphql: Library = {
  isOfTypes: true,
  mayBeIn: (text) =>
    (/=>\s*(Int|Float)\b/.test(text) && text.includes("graphql")) ||
    (/\bgql`|`#graphql|GraphQL \*\/ *`/.test(text) &&
      /\b(type|input) \w+ .*\{/.test(text) &&
      HAS_NUMBER.test(text)),

  columnOf({ from, steps: [step] }, _, { statics }) {
    const given =
      step?.name === "Field" && /^(@nestjs\/graphql|type-graphql)$/.test(from ?? "") && step.args?.[0]?.();
    const type = given ? statics.resultOf(given) : undefined;
    return type?.kind === "chain"
      ? SCALARS.get(type.steps.at(-1)?.name.replace(/^GraphQL/, "") ?? "")
      : undefined;
  },

  tablesIn: (source) => templatesIn(source).flatMap(({ text, start }) => typesInGraphql(text, start)),
};

/** Those that are tagged with `gql`, or marked by a comment. */
function templatesIn({ file }: Source): { text: string; start: number }[] {
  const { code, outline } = file.ir;
  return outline.expressions.flatMap((each) => {
    const text = code[each.start] === "`" ? wordOf(each) : undefined;
    const [tag] = constructOf(each.parent, "unknown")?.parts ?? [];
    const isMarked =
      text?.startsWith("#graphql") ||
      /GraphQL \*\/ *$/.test(code.slice(Math.max(each.start - 20, 0), each.start));
    return text && (isMarked || (tag?.kind === "name" && tag.name === "gql"))
      ? { text, start: each.start + 1 }
      : [];
  });
}

/** A document that is broken, or has only queries, says nothing. `offset` is where the text stands in its file. */
export function typesInGraphql(text: string, offset = 0): Table[] {
  try {
    const tables: Table[] = [];
    let header: Token[] = [];
    for (const token of HAS_NUMBER.test(text) ? tokensOf(text, LEXICON) : []) {
      if (
        token.kind === "word" &&
        token.startsLine &&
        /^(type|input|interface|enum|schema|query|mutation|subscription|fragment|extend)$/.test(token.text)
      )
        header = [];
      if (token.kind === "word" && token.text !== "extend") header.push(token);
      if (token.kind !== "group" || token.text !== "{") continue;
      const [keyword, name] = header.splice(0);
      const columns = /^(type|input|interface)$/.test(keyword?.text ?? "")
        ? fieldsIn(token.inside, offset).filter(isTelling)
        : [];
      if (columns.length > 0) tables.push({ role: "type", model: name?.text, columns });
    }
    return tables;
  } catch (error) {
    if (error instanceof SchemaError) return [];
    throw error;
  }
}

/** `name(arguments): Type` */
function fieldsIn(tokens: Token[], offset: number): Column[] {
  return tokens.flatMap(({ kind, text }, index) => {
    const [name, type] = [tokens[index - (tokens[index - 1]?.kind === "group" ? 2 : 1)], tokens[index + 1]];
    const scalar = kind === "mark" && text === ":" ? SCALARS.get(type?.text ?? "") : undefined;
    return scalar && name && type
      ? { ...scalar, name: name.text, start: offset + name.start, end: offset + type.end }
      : [];
  });
}

/** An Int has only 32 bits, so a Float is how a schema sends large sums of cents too. */
export function isTelling({ name, stored }: Column): boolean {
  return stored !== "float" || !suggests(name, "minor-units");
}
