// How a library's rows may spell a call. A package's function goes by its exported name, whatever the file calls it.
import {
  type CallExpression,
  type Expression,
  type ImportedName,
  type NameExpression,
  withoutType,
} from "../../syntax/expression";

export type Spelling = [text: string, takesReceiver: boolean];

/** As in `ethers.utils.parseUnits`. */
const LONGEST_PATH = 3;
/** The names under which a script tag loads a package. */
const GLOBAL_PACKAGES = new Map([["_", "lodash:"]]);

/** Most specific first. With `mayHaveOwner`, a row may name what the call is on, as `Math.floor` does. */
export function spellingsOf(call: CallExpression, mayHaveOwner: boolean): Spelling[] {
  const { form, name, receiver, callee } = call;
  if (form === "unary") return [[`${name}@`, true]];
  if (form === "binary" || !/^[\w$]/.test(name)) return [[name, true]];
  const spellings: Spelling[] = [];
  const exported = callee && pathOf(callee, LONGEST_PATH);
  const owner = receiver && mayHaveOwner && pathOf(receiver, LONGEST_PATH);
  if (exported && isOfPackage(exported)) spellings.push([exported.replace(/:$/, ":default"), false]);
  if (owner) spellings.push([joined(owner, name), false]);
  if (owner && form === "property") spellings.push([joined(owner, "*"), false]);
  if (form === "function" || form === "new")
    spellings.push([form === "new" ? `new.${name}` : `${name}()`, false], ["*()", false]);
  if (form === "method" || form === "property") spellings.push([`.${name}`, true]);
  return spellings;
}

export function isOfPackage(spelling: string): boolean {
  return /\w:(?!:)/.test(spelling);
}

function joined(owner: string, name: string): string {
  return owner.endsWith(":") ? owner + name : `${owner}.${name}`;
}

function pathOf(value: Expression, length: number): string | undefined {
  if (value.kind === "name") return pathOfName(value, length);
  if (value.kind !== "call" || length === 0) return undefined;
  const { callee, receiver, name, form } = value;
  const owner = receiver && pathOf(receiver, length - 1);
  const path = callee ? pathOf(callee, length - 1) : owner && joined(owner, name);
  if (!path || !isOfPackage(path)) return callee ? undefined : path;
  return form === "property" ? path : `${path.replace(/:$/, ":default")}()`;
}

function pathOfName({ binding, name, variable }: NameExpression, length: number): string | undefined {
  if (binding.kind === "undeclared") return GLOBAL_PACKAGES.get(name) ?? name;
  if (binding.kind === "import") return pathOfImport(binding);
  // What a package's function gives may be kept in a variable, or taken apart at once.
  const [write, another] = variable?.kind === "local" && length > 0 ? variable.writes : [];
  const supply = write && !another ? withoutType(write.supply) : undefined;
  const whole = supply?.kind === "member" ? withoutType(supply.of) : supply;
  const path = whole?.kind === "value" ? pathOf(whole.value, length - 1) : undefined;
  if (!path || !isOfPackage(path)) return undefined;
  return supply?.kind === "member" ? joined(path, String(supply.key)) : path;
}

/** "lodash-es", "lodash/sum" and "lodash.sum" are all of `lodash`. */
export function pathOfImport({ module, name }: ImportedName): string {
  const plain = module.replace(/^(\w+)-es\b/, "$1");
  if (name !== "default" && name !== "*") return `${plain}:${name}`;
  const [, whole, member] = /^(\w+)[./](?!js$)(\w+)(?:\.js)?$/.exec(plain) ?? [];
  return member ? `${whole}:${member}` : `${plain}:`;
}
