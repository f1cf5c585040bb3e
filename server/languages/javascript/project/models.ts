// The models of TypeORM, MikroORM, Sequelize and Drizzle.
import { Outline } from "../../../project/outline";
import { type Column, storedAs, type Table } from "../../../project/tables";
import type { Span } from "../../../syntax/expression";

const MAY_HOLD_MODEL =
  /@(Column|Property)\b|\b(DataTypes?|Sequelize)\.[A-Z]|drizzle-orm|\b(pg|mysql|sqlite)Table\(/;
/** Comments, strings, and a regular expression where a value starts. */
const UNSEEN =
  /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`|(?<=[(,:=[!&|] ?)\/(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,500}\//g;
const CLASS = /\bclass\s+(\w+)(?:<[^{>]{0,200}>)?(?:\s+extends\s+([\w.]+))?[^{]{0,500}\{/g;
const DECORATOR = /@(Column|PrimaryColumn|Property|PrimaryKey)\b\s*(\()?/g;
const DECORATED =
  /\s*(?:(?:public|private|protected|readonly|declare|override)\s+)*(\w+)[?!]?(?:\s*:\s*([\w.]+))?/y;
const SEQUELIZE_MODEL = /\b(?:(\w+)\.init|\w+\.define)\s*(?:<[^(]{0,200}>)?\(/g;
const DRIZZLE_TABLE = /\b(\w+)\s*=\s*(?:\w*Table|\w+\.table)(?:\.withRLS)?\(/g;

/** What a type or a mode names, where the library lets one choose. */
type Mode = string | undefined;

export function modelsIn(text: string): Table[] {
  if (!MAY_HOLD_MODEL.test(text)) return [];
  const outline = new Outline(text, UNSEEN);
  return [...decoratedClasses(outline), ...sequelizeModels(outline), ...drizzleTables(outline)].filter(
    ({ columns }) => columns.length > 0,
  );
}

/** The drivers give a decimal and a 64-bit integer as text, so that no digit is lost, unless a mode says otherwise. */
function column(name: string, declared: string, span: Span, mode: Mode, places: string | undefined): Column {
  const stored = storedAs(declared);
  const isWide = stored === "decimal" || /^(big|int8|serial8)/i.test(declared);
  const asNumber = stored === "integer" ? "whole" : "float";
  const modes: Record<string, Column["gives"]> = {
    number: asNumber,
    bigint: "integer",
    string: "text",
    custom: "unknown",
  };
  const gives =
    stored === "other"
      ? "unknown"
      : (new Map(Object.entries(modes)).get(mode ?? "") ?? (isWide ? "text" : asNumber));
  return {
    ...span,
    name,
    declared,
    stored,
    gives,
    places: stored === "decimal" && places ? Number(places) : undefined,
  };
}

/** `decimal` of `"decimal"`, `DataTypes.DECIMAL(10, 2)`, `types.decimal` and `new DecimalType("number")`. */
function typeIn(code: string): { type: string; mode: Mode; places: string | undefined } {
  const [, type = ""] =
    /^(?:new\s+|["'`])?(?:\w+\.)*?(double precision|\w+?)(?:Type)?(?:\.UNSIGNED)?(?![\w.])/i.exec(code) ?? [];
  return { type, mode: /\(["'](\w+)["']\)/.exec(code)?.[1], places: /\(\d+,\s*(\d+)\)/.exec(code)?.[1] };
}

function decoratedClasses(outline: Outline): Table[] {
  const { shape } = outline;
  return Array.from(shape.matchAll(CLASS), ({ 0: head, 1: model, 2: parent, index }): Table => {
    const body = outline.inside(index + head.length - 1);
    const columns = Array.from(
      shape.slice(body.start, body.end).matchAll(DECORATOR),
      ({ 0: mark, 1: decorator = "", 2: bracket, index: at }) => {
        const start = body.start + at;
        const list = bracket ? outline.inside(start + mark.length - 1) : undefined;
        return decoratedColumn(
          decorator,
          start,
          list ? outline.partsOf(list) : [],
          list ? list.end + 1 : start + mark.length,
          outline,
        );
      },
    );
    return { role: "model", model, parent, columns: columns.filter((found) => found !== undefined) };
  });
}

function decoratedColumn(
  decorator: string,
  start: number,
  args: Span[],
  after: number,
  outline: Outline,
): Column | undefined {
  const other = /\s*@[\w.]+\s*(\()?/y;
  let position = after;
  for (other.lastIndex = position; other.test(outline.shape); other.lastIndex = position)
    position =
      outline.shape[other.lastIndex - 1] === "("
        ? outline.inside(other.lastIndex - 1).end + 1
        : other.lastIndex;
  DECORATED.lastIndex = position;
  const [, name, annotation = ""] = DECORATED.exec(outline.shape) ?? [];
  if (name === undefined) return undefined;
  const span = { start, end: DECORATED.lastIndex };
  const options = outline.fieldsOf(args.at(-1));
  const option = (key: string): string | undefined =>
    options.get(key) && outline.textOf(options.get(key)?.value);
  const written =
    option("type") ??
    option("columnType") ??
    (outline.shape[args[0]?.start ?? -1] === "{" ? "" : outline.textOf(args[0]));
  const isMikro = /^(Property|PrimaryKey)$/.test(decorator);
  const { type, mode, places } = typeIn(written || annotation);
  // Each of them makes an integer column of a bare `number`.
  const declared = /^number$/i.test(type) ? "integer" : option("array") === "true" ? `${type}[]` : type;
  const annotated = /^(number|bigint|string)$/.test(annotation) ? annotation : undefined;
  const isConverted = options.has("transformer") || options.has("get");
  // MikroORM converts to the property's own type. TypeORM leaves that to a transformer, whatever the annotation says.
  const chosen = isMikro ? (mode ?? annotated ?? (/^bigint$/i.test(type) ? "bigint" : undefined)) : undefined;
  const converted = storedAs(declared) === "decimal" ? (annotated ?? "custom") : "custom";
  return column(name, declared, span, isConverted ? converted : chosen, option("scale") ?? places);
}

function sequelizeModels(outline: Outline): Table[] {
  return Array.from(outline.shape.matchAll(SEQUELIZE_MODEL), ({ 0: head, 1: initialised, index }): Table => {
    const [first, second] = outline.partsOf(outline.inside(index + head.length - 1));
    const isOwn = initialised === "super" || initialised === "this";
    const enclosing = (): string | undefined =>
      Array.from(outline.shape.slice(0, index).matchAll(CLASS)).at(-1)?.[1];
    const columns = [...outline.fieldsOf(initialised ? first : second)].flatMap(
      ([name, { whole, value }]) => {
        const options = outline.fieldsOf(value);
        const written = outline.textOf(options.get("type")?.value ?? value);
        if (!/^(new\s+)?(\w+\.)*[A-Z]{4}/.test(written)) return [];
        const { type, places } = typeIn(written);
        return column(name, type, whole, options.has("get") ? "custom" : undefined, places);
      },
    );
    return {
      role: "model",
      model: isOwn ? enclosing() : (initialised ?? outline.textOf(first).replace(/\W/g, "")),
      columns,
    };
  });
}

function drizzleTables(outline: Outline): Table[] {
  return Array.from(outline.shape.matchAll(DRIZZLE_TABLE), ({ 0: head, 1: model, index }): Table => {
    const [name, given] = outline.partsOf(outline.inside(index + head.length - 1));
    // The columns may be the result of a function, as in `(t) => ({ … })`.
    const brace = given ? outline.shape.slice(given.start, given.end).indexOf("{") : -1;
    const fields =
      given && brace >= 0 ? outline.fieldsOf({ start: given.start + brace, end: given.end }) : [];
    const columns = [...fields].flatMap(([key, { whole, value }]) => {
      const code = outline.textOf(value);
      const type = /^(?:\w+\.)?(\w+)\(/.exec(code)?.[1];
      const mode = /\bmode:\s*["'](\w+)/.exec(code)?.[1];
      const isOther = code.includes(".array(") || /^(boolean|timestamp)/.test(mode ?? "");
      return type === undefined
        ? []
        : column(
            key,
            isOther ? (mode ?? `${type}[]`) : type,
            whole,
            mode,
            /\bscale:\s*(\d+)/.exec(code)?.[1],
          );
    });
    return { role: "model", model, name: /^["'](\w+)/.exec(outline.textOf(name))?.[1], columns };
  });
}
