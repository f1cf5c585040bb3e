// The keys by which a survey finds Rails' files. They only say where to look: the parse settles what is there.
import { erb } from "../templates/erb";
import { haml } from "../templates/haml";
import { slim } from "../templates/slim";
import {
  controllerAt,
  folderAt,
  helperAt,
  LAYOUTS,
  partialOfModel,
  templateAt,
  templatesNamed,
} from "./layout";

const EMBEDDINGS = new Map(Object.entries({ erb, haml, slim }));
const RENDERED_NAME =
  /(?:\brender\w*|\bpartial!|\b(?:partial|template|action|layout)(?::|\s*=>))[\s(]*["':]([\w/.]+)/g;
const LAYOUT = /^[ \t]*layout[ (]+["']([\w/]+)/gm;
const RENDERED_MODEL = /\brender[ (]+(?:@?\w+&?\.)*@?(\w+)(?![\w:])/g;
const FIELD = /@\w+/g;
const FIELD_OR_BARE_NAME = /(?<![\w.:$"'])(?:@\w+|[a-z_]\w*[?!]?(?![\w:]))/g;
const METHOD = /\bdef[ \t]+(\w+[?!]?)(?![\w.])/g;
const HELPER_METHODS = /\bhelper_method\b(?:.*,\s*\n)*.*/g;

export const KEYS = {
  template: (name: string): string => `template ${name}`,
  controller: (folder: string): string => `controller ${folder}`,
  helper: (method: string): string => `helper ${method}`,
  /** The text does not always tell a partial from a whole view, so this key does not. */
  renderer: (template: string): string => `renders ${template.replace(/\/_(?=[^/]*$)/, "/")}`,
  /** With a folder, it still finds the nearest files where too many mention a name. */
  mentioner: (name: string, folder?: string): string => `mentions ${name}${folder ? ` in ${folder}` : ""}`,
};

export function isView(path: string): boolean {
  return templateAt(path) !== undefined;
}

export function railsKeysIn(path: string, text: string): string[] {
  const [template, controller, helper] = [templateAt(path), controllerAt(path), helperAt(path)];
  if ((template ?? controller ?? helper) === undefined) return [];
  const folder = folderAt(path);
  const code = EMBEDDINGS.get(path.slice(path.lastIndexOf(".") + 1))?.extract(text).code ?? text;
  const all = (pattern: RegExp, within = code): string[] => [
    ...new Set(Array.from(within.matchAll(pattern), (match) => match[1] ?? match[0])),
  ];
  const rendered = [
    ...all(RENDERED_NAME).flatMap((name) => templatesNamed(name, folder)),
    ...all(LAYOUT).map((name) => LAYOUTS + name),
    ...all(RENDERED_MODEL).map((name) => partialOfModel(name).template),
  ];
  const helpers = helper === undefined ? all(/:(\w+[?!]?)/g, all(HELPER_METHODS).join()) : all(METHOD);
  return [
    ...(template === undefined ? [] : [KEYS.template(template)]),
    ...(controller === undefined ? [] : [KEYS.controller(controller)]),
    ...rendered.map(KEYS.renderer),
    ...helpers.map(KEYS.helper),
    ...all(template === undefined ? FIELD : FIELD_OR_BARE_NAME).flatMap((name) => [
      KEYS.mentioner(name),
      ...(name.startsWith("@") ? [KEYS.mentioner(name, folder)] : []),
    ]),
  ];
}
