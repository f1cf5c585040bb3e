// The calls that declare state, by package and exported name.
import type { Lowering } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import { inside } from "../nodes";
import { components } from "./roles";

export type Maker =
  /** `const [total, setTotal] = …` */
  | { makes: "state and setter" | "state and reducer" }
  | { makes: "box" | "getter"; key?: string }
  /** Its argument is the expression itself, and no function. */
  | { makes: "formula" }
  | { makes: "state" | "store" | "context" | "props" | "props with defaults" | "model" | "component" };

const REACT = new Map<string, Maker>([
  ["useState", { makes: "state and setter" }],
  ["useReducer", { makes: "state and reducer" }],
  ["useRef", { makes: "box", key: "current" }],
  ["createContext", { makes: "context" }],
]);

const VUE = new Map<string, Maker>([
  ["ref", { makes: "box", key: "value" }],
  ["shallowRef", { makes: "box", key: "value" }],
  ["computed", { makes: "getter", key: "value" }],
  ["reactive", { makes: "state" }],
  ["shallowReactive", { makes: "state" }],
  ["defineProps", { makes: "props" }],
  ["withDefaults", { makes: "props with defaults" }],
  ["defineModel", { makes: "model" }],
  ...["defineComponent", "defineNuxtComponent", "createApp", "extend", "component", "mixin", "default"].map(
    (name): [string, Maker] => [name, { makes: "component" }],
  ),
]);

const RUNES = new Map<string, Maker>([
  ["$state", { makes: "state" }],
  ["$state.raw", { makes: "state" }],
  ["$derived", { makes: "formula" }],
  ["$derived.by", { makes: "getter" }],
]);

const PACKAGES: [RegExp, Map<string, Maker>][] = [
  [/^(react|React|preact\/(hooks|compat))$/, REACT],
  [/^(vue|Vue|vue-demi|#imports|@vue\/[\w-]+|@nuxtjs\/composition-api)$/, VUE],
  [/^svelte\/store$/, new Map([["writable", { makes: "store" }]])],
];

/** Text without which a file can use none of them. It spares all other files a second look at each name. */
export const MAY_KEEP_STATE =
  /["'](p?react|vue|@vue\/|#imports|@nuxtjs\/|svelte\/store)|\b(Vue|React)[.(]|\$(state|derived)\b/;

export function makerOf(
  value: TreeNode | undefined,
  lowering: Lowering,
): (Maker & { call: TreeNode; args: TreeNode[] }) | undefined {
  const wrapped = value && inside(value);
  if (wrapped) return makerOf(wrapped, lowering);
  const callee = value?.hasError ? undefined : (value?.field("function") ?? value?.field("constructor"));
  const maker = callee && makerNamed(callee, lowering);
  return value && maker && { ...maker, call: value, args: value.field("arguments")?.parts ?? [] };
}

function makerNamed(callee: TreeNode, lowering: Lowering): Maker | undefined {
  const [root = callee, property] = callee.fields("object", "property");
  if (root.type !== "identifier") return undefined;
  const variable = lowering.lookUp(root.text);
  const { module, name } = variable?.imported ?? { module: variable ? "" : root.text, name: "default" };
  const isWhole = name === "default" || name === "*";
  const exported = property ? isWhole && property.text : name;
  const found = exported ? PACKAGES.find(([modules]) => modules.test(module))?.[1].get(exported) : undefined;
  if (found || variable) return found;
  // A component needs no import for its macros, nor with Nuxt for Vue's functions.
  return (
    RUNES.get(callee.text) ??
    (components.get(lowering.file)?.framework === "vue" && !property ? VUE.get(root.text) : undefined)
  );
}
