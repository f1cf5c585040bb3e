// SQL as PostgreSQL, MySQL and SQLite write it.
import type { Span } from "../syntax/expression";
import { type Lexicon, numbersIn, spanOfAll, split, type Token, tokensOf } from "./tokens";

export interface SqlColumn extends Span {
  name: string;
  /** Without its size. That of an array ends in `[]`. */
  type: string;
  precision: number | undefined;
  /** 0 where there is a precision alone. */
  scale: number | undefined;
}

/** A line that starts with a backslash is a command to psql. */
const COMMENT = /--.*|\/\*[^]*?(?:\*\/|$)|(?<![^\n])\\.*/;
const QUOTED = /"[^"\n]*"|`[^`\n]*`/;
const WITH_ESCAPES = String.raw`'[^'\\]*(?:(?:\\[^]|'')[^'\\]*)*'`;
const STANDARD: Lexicon = {
  comment: COMMENT,
  quoted: QUOTED,
  string: new RegExp(
    String.raw`[eE]${WITH_ESCAPES}|'[^']*(?:''[^']*)*'|\$(?<tag>\w*)\$[^]*?(?:\$\k<tag>\$|$)`,
  ),
};
const MYSQL: Lexicon = { comment: COMMENT, quoted: QUOTED, string: new RegExp(WITH_ESCAPES) };

const BEFORE_TABLE = /^(CREATE|UNLOGGED|FOREIGN|TEMP|TEMPORARY)$/i;
const CONSTRAINT = /^(CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|LIKE)$/i;
/** These are no reserved words in PostgreSQL, but a dump writes a keyword in capitals and a name without. */
const INDEX = /^(KEY|INDEX|FULLTEXT|SPATIAL|EXCLUDE)$/;

/** Throws `SchemaError`. */
export function sqlTokensOf(text: string): Token[] {
  return tokensOf(text, /\bTABLE (IF NOT EXISTS )?`/i.test(text) ? MYSQL : STANDARD);
}

/** A table outside the default schema keeps that in its name, as in `audit.orders`. */
export function tableNamed(qualified: string): string {
  return qualified.replace(/^(public|main|dbo)\./, "");
}

export function tablesCreatedBy(tokens: Token[]): { name: string; columns: SqlColumn[] }[] {
  return tokens.flatMap((token, index) => {
    if (!isWord(token, /^TABLE$/i) || !isWord(tokens[index - 1], BEFORE_TABLE)) return [];
    const [name, end] = nameAt(tokens, index + (isWord(tokens[index + 1], /^IF$/i) ? 4 : 1));
    const body = tokens[end];
    if (body?.kind !== "group") return [];
    return {
      name: tableNamed(name),
      columns: split(body.inside, ",").flatMap((each) => columnIn(each) ?? []),
    };
  });
}

/** Each table that is altered, with the columns that are added to it or given a type, and those that are lost. */
export function tablesAlteredBy(tokens: Token[]): { name: string; columns: SqlColumn[] }[] {
  return split(tokens, ";").flatMap((statement) => {
    if (!isWord(statement[0], /^ALTER$/i) || !isWord(statement[1], /^TABLE$/i)) return [];
    const [name, end] = nameAt(
      statement,
      statement.findIndex((each) => !isWord(each, /^(ALTER|TABLE|IF|EXISTS|ONLY)$/i)),
    );
    const columns = split(statement.slice(end), ",").flatMap(([verb, ...rest]) => {
      const words = rest.filter((each) => !isWord(each, /^(COLUMN|IF|NOT|EXISTS)$/i));
      const [first] = words;
      const type = words.findIndex((each, index) => index > 0 && isWord(each, /^TYPE$/i));
      if (!first) return [];
      if (isWord(verb, /^(ADD|MODIFY)$/i)) return columnIn(words) ?? [];
      if (isWord(verb, /^ALTER$/i)) return (type > 0 && columnIn([first, ...words.slice(type + 1)])) || [];
      return { ...spanOfAll(words), name: first.text, type: "", precision: undefined, scale: undefined };
    });
    return { name: tableNamed(name), columns };
  });
}

function isWord(token: Token | undefined, words: RegExp): boolean {
  return token?.kind === "word" && words.test(token.text);
}

/** A name with any dots in it, and the index of the token after it. */
function nameAt(tokens: Token[], start: number): [name: string, end: number] {
  let end = start + 1;
  while (tokens[end]?.text === ".") end += 2;
  const parts = tokens.slice(start, end).map(({ text }) => text);
  return [parts.join(""), end];
}

function columnIn(definition: Token[]): SqlColumn | undefined {
  const [name, first] = definition;
  if (!name || !first || !/word|quoted/.test(name.kind) || isWord(name, CONSTRAINT) || isWord(name, INDEX))
    return undefined;
  const [type, end] = isWord(definition[2], /^precision$/i)
    ? [`${first.text} precision`, 3]
    : nameAt(definition, 1);
  const [precision, scale = precision === undefined ? undefined : 0] = numbersIn(definition[end]);
  const isArray = definition
    .slice(end, end + 2)
    .some(({ kind, text }) => kind !== "quoted" && /^(\[|ARRAY)$/i.test(text));
  return { ...spanOfAll(definition), name: name.text, type: isArray ? `${type}[]` : type, precision, scale };
}
