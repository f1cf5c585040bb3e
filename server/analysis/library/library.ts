import { append } from "../../../shared/append";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Meaning, MeaningKind, ValueOf } from "./meaning";
import type { Transfer, TransferRow } from "./transfers";

export interface Reading {
  call: CallExpression;
  /** The receiver, unless it only owns the function as `Math` does, and then the arguments. */
  operands: Expression[];
  valueOf: ValueOf;
}

/** Says what a call means, or declines it, and then a later row may take it. */
export interface Reader {
  kind: MeaningKind;
  read(reading: Reading): Meaning | undefined;
  /** It comes from a package, so the file declares its name. */
  isImported?: boolean;
}

/**
 * Spellings with spaces between them:
 * - `parseFloat()`: a function; `new.Date`: a constructor; `*()`: either, by any name
 * - `.toFixed`: a method or a property of any value
 * - `Math.floor`, `Time.zone.at`, `lodash.sum`: one of a global or of a package; `Number.*`: any such property
 * - `+`, `[]`: an operator; `-@`: a prefix
 */
export type Row = [spellings: string, reader: Reader];

const ANY = "*";
const ANY_FUNCTION = "*()";
/** As in `Time.zone`. */
const LONGEST_OWNER = 2;

/** What a language's built-in functions and usual packages do. */
export class Library {
  readonly #readers = new Map<string, Reader[]>();
  readonly #transfers = new Map<string, Transfer>();
  /** The last part of each spelling, and whether any spelling of it has an owner. */
  readonly #names = new Map<string, boolean>();

  constructor(rows: Row[], transfers: TransferRow[]) {
    for (const [spellings, reader] of rows)
      for (const spelling of spellings.split(" ")) append(this.#readers, spelling, reader);
    for (const [spellings, transfer] of transfers)
      for (const spelling of spellings.split(" ")) this.#transfers.set(spelling, transfer);
    for (const spelling of [...this.#readers.keys(), ...this.#transfers.keys()]) {
      const name = spelling.slice(spelling.lastIndexOf(".") + 1).replace(/(\(\)|@)$/, "");
      this.#names.set(name, this.#names.get(name) === true || /^\w+\./.test(spelling));
    }
  }

  /** False for most calls, which then need no closer look. */
  knows({ name, form, callee }: CallExpression): boolean {
    return (
      this.#names.has(name) ||
      callee !== undefined ||
      ((form === "property" || form === "new") && isCapitalised(name))
    );
  }

  meaningOf(call: CallExpression, valueOf: ValueOf): Meaning | undefined {
    for (const [spelling, takesReceiver] of this.#spellingsOf(call)) {
      for (const reader of this.#readers.get(spelling) ?? []) {
        const meaning = reader.read({ call, operands: operandsOf(call, takesReceiver), valueOf });
        if (meaning && (reader.isImported || !call.customised)) return meaning;
      }
    }
    return undefined;
  }

  transferOf(call: CallExpression): [Transfer, operands: Expression[]] | undefined {
    for (const [spelling, takesReceiver] of this.#names.has(call.name) ? this.#spellingsOf(call) : []) {
      const transfer = this.#transfers.get(spelling);
      if (transfer && !call.customised) return [transfer, operandsOf(call, takesReceiver)];
    }
    return undefined;
  }

  #spellingsOf(call: CallExpression): [spelling: string, takesReceiver: boolean][] {
    const { form, name, receiver, callee } = call;
    if (form === "unary") return [[`${name}@`, true]];
    if (form === "binary" || !/^[\w$]/.test(name)) return [[name, true]];
    const spellings: [string, boolean][] = [];
    const exported = callee && exportedName(callee);
    const owner =
      receiver &&
      (this.#names.get(name) || (form === "property" && isCapitalised(name))) &&
      pathOf(receiver, LONGEST_OWNER);
    if (exported) spellings.push([exported, false]);
    if (owner) spellings.push([`${owner}.${name}`, false]);
    if (owner && form === "property") spellings.push([`${owner}.${ANY}`, false]);
    if (form === "function" || form === "new")
      spellings.push([form === "new" ? `new.${name}` : `${name}()`, false], [ANY_FUNCTION, false]);
    if (form === "method" || form === "property") spellings.push([`.${name}`, true]);
    return spellings;
  }
}

function isCapitalised(name: string): boolean {
  return name >= "A" && name < "[";
}

function operandsOf({ receiver, args }: CallExpression, takesReceiver: boolean): Expression[] {
  return takesReceiver && receiver ? [receiver, ...args] : args;
}

function pathOf(owner: Expression, length: number): string | undefined {
  if (owner.kind === "name") {
    const { binding } = owner;
    return binding.kind === "undeclared"
      ? owner.name
      : binding.kind === "import"
        ? packageOf(binding.module)?.name
        : undefined;
  }
  const outer = owner.kind === "call" && length > 1 && owner.receiver && pathOf(owner.receiver, length - 1);
  return outer ? `${outer}.${owner.name}` : undefined;
}

/** `lodash.sum`, whatever the file calls it. */
function exportedName({ binding, name }: Expression & { kind: "name" }): string | undefined {
  const from = binding.kind === "import" ? packageOf(binding.module) : undefined;
  if (!from || binding.kind !== "import") return undefined;
  return `${from.name}.${/^(default|\*)$/.test(binding.name) ? (from.member ?? name) : binding.name}`;
}

/** "lodash-es/sum" and "lodash.sum" are both of `lodash`. A package in a scope, such as "@shop/lodash", is not. */
function packageOf(module: string): { name: string; member: string | undefined } | undefined {
  const [, name, member] = /^(\w+)(?:-es)?(?:[./](\w+)(?:\.js)?)?$/.exec(module) ?? [];
  return name === undefined ? undefined : { name, member };
}
