// Reads a call of `render`.
import { type CallExpression, constructOf, type Expression, wordOf } from "../../../syntax/expression";
import type { Given } from "../../../syntax/links";
import { asPartial, controllerAt, folderAt, partialOfModel, templatesNamed } from "./layout";
import { methodAround } from "./methods";

export interface Render {
  call: CallExpression;
  /** It renders the first of these that exists. */
  templates: string[];
  locals: Map<string, Given>;
}

/** The last is Jbuilder's. */
export const RENDERS = ["render", "render_to_string", "partial!"];

/** With no other options than these, an action renders its own view. */
const KEEPS_VIEW = /^(layout|locals|status|formats|variants|content_type)$/;

/** `path` is that of the file in which it stands. */
export function renderAt(call: Expression | undefined, path: string): Render | undefined {
  if (call?.kind !== "call" || !RENDERS.includes(call.name)) return undefined;
  if (call.receiver && call.name !== "partial!") return undefined;
  const [first, second] = call.args;
  const options = call.options ?? entriesOf(second ?? first);
  const word = (key: string): string | undefined => wordOf(options.get(key));
  // `render "a"` is a whole view in a controller. Elsewhere it is a partial, and its options are its locals.
  const isShort = controllerAt(path) === undefined && first !== undefined && !constructOf(first, "record");
  const partial = isShort ? wordOf(first) : (word("partial") ?? (call.block && word("layout")));
  const isOwn = !first && [...options.keys()].every((key) => KEEPS_VIEW.test(key));
  const ownView = isOwn ? methodAround(call)?.name : undefined;
  const name = partial ?? word("template") ?? word("action") ?? wordOf(first) ?? ownView;
  const modelName =
    first?.kind === "name" || first?.kind === "call" ? first.name.replace("@", "") : undefined;
  const model = name === undefined && modelName !== undefined ? partialOfModel(modelName) : undefined;
  const named = name === undefined ? [] : templatesNamed(name, folderAt(path));
  const templates = model ? [model.template] : partial === undefined ? named : named.map(asPartial);
  if (templates[0] === undefined) return undefined;

  const given = isShort && !options.has("locals") ? options : entriesOf(options.get("locals"));
  const locals = new Map<string, Given>([...given].map(([key, value]) => [key, { value }]));
  const collection = model?.isCollection ? first : options.get("collection");
  const value = collection ?? (model ? first : options.get("object"));
  if (value) locals.set(word("as") ?? templates[0].replace(/.*\/_?/, ""), { value, isList: !!collection });
  return { call, templates, locals };
}

function entriesOf(record: Expression | undefined): ReadonlyMap<string, Expression> {
  const entries = constructOf(record, "record")?.entries ?? [];
  return new Map(entries.flatMap(({ key, value }) => (typeof key === "string" ? [[key, value]] : [])));
}
