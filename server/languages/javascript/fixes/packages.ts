// The decimal libraries, and what the project says of its packages and its modules.
import { filesAbove, type FixContext } from "../../../analysis/fixes/context";
import { JAVASCRIPT } from "../grammars";
import { readManifest } from "../project/manifest";

export interface DecimalPackage {
  module: string;
  className: string;
  negate: string;
  /** It rounds every result to these significant digits, or else only a quotient, to as many places. */
  rounds: "digits" | "places";
  /** Otherwise it throws on NaN, on Infinity and on a zero divisor. */
  holdsNaN: boolean;
  /** The package with its types, where that is another. */
  types?: string;
}

export const DECIMAL_JS: DecimalPackage = {
  module: "decimal.js",
  className: "Decimal",
  negate: "neg()",
  rounds: "digits",
  holdsNaN: true,
};

export const PACKAGES: DecimalPackage[] = [
  DECIMAL_JS,
  { module: "bignumber.js", className: "BigNumber", negate: "negated()", rounds: "places", holdsNaN: true },
  // `neg` came late to big.js.
  {
    module: "big.js",
    className: "Big",
    negate: "times(-1)",
    rounds: "places",
    holdsNaN: false,
    types: "@types/big.js",
  },
  { ...DECIMAL_JS, module: "decimal.js-light", holdsNaN: false },
];

const ES_MODULE = /^\s*(import\s*[\w{*"']|export\s)/m;
const COMMON_JS = /\brequire\s*\(|\bmodule\.exports\b|\bexports\.\w/;

export function isTypeScript({ kind, file }: FixContext): boolean {
  return kind.embedding ? /<script[^>]*\blang=["']?ts/.test(file.text) : kind.grammar !== JAVASCRIPT;
}

/** The nearest `tsconfig.json`, where a compiler checks this file together with others. */
export function compilerSettings(context: FixContext): string | undefined {
  return isTypeScript(context) ? filesAbove("tsconfig.json", context)[0] : undefined;
}

export function isInstalled(module: string, context: FixContext): boolean {
  return filesAbove("package.json", context).some((text) =>
    Object.entries(readManifest(text)).some(
      ([key, names]) =>
        /dependencies$/i.test(key) && typeof names === "object" && names !== null && module in names,
    ),
  );
}

function isInModulePackage(context: FixContext): boolean {
  const [manifest = ""] = filesAbove("package.json", context);
  return Object.entries(readManifest(manifest)).some(([key, value]) => key === "type" && value === "module");
}

export function isCommonJs(context: FixContext): boolean {
  const { file, name, kind } = context;
  if (kind.embedding || /\.m[jt]s$/i.test(name)) return false;
  if (/\.cjs$/i.test(name)) return true;
  if (file.mentions(ES_MODULE) || isTypeScript(context) || isInModulePackage(context)) return false;
  // Node runs a `.js` file as CommonJS unless its package says otherwise.
  return /\.js$/i.test(name) || file.mentions(COMMON_JS) || file.mentions(/^\s*["']use strict["']/m);
}

/** An import would make a module of it, and hide its names from the files that are compiled with it. */
export function isGlobalScript(context: FixContext): boolean {
  const { file, name, kind } = context;
  const isModule =
    kind.embedding || /\.[cm]ts$/i.test(name) || file.mentions(ES_MODULE) || isInModulePackage(context);
  return !isModule && compilerSettings(context) !== undefined;
}
