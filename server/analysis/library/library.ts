import { append } from "../../../shared/append";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Meaning, MeaningKind, ValueOf } from "./meaning";
import { isOfPackage, type Spelling, spellingsOf } from "./spellings";
import type { Transfer } from "./transfers";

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
  /** It holds though the file declares the name, as it does that of a class which it imports. */
  isImported?: boolean;
}

/**
 * Spellings with spaces between them:
 * - `parseFloat()`: a function; `new.Date`: a constructor; `*()`: either, by any name
 * - `.toFixed`: a method or a property of any value; `.textContent=`: a write to such a property
 * - `Math.floor`, `Time.zone.at`: one of a global; `Number.*`: any such property
 * - `lodash:sum`, `ethers:BigNumber.from`, `big.js:default`: an export of a package
 * - `react-hook-form:useForm().watch`: a member of what such an export gives
 * - `+`, `[]`: an operator; `-@`: a prefix
 *
 * With `when`, the row holds only for the calls that it accepts.
 */
export type Row = [spellings: string, does: Reader | Transfer, when?: (call: CallExpression) => boolean];

/** What a language's built-in functions and usual packages do. */
export class Library {
  readonly #rows = new Map<string, Row[]>();
  /** The last part of each spelling, and whether any spelling of it has an owner. */
  readonly #names = new Map<string, boolean>();

  constructor(...tables: Row[][]) {
    for (const row of tables.flat())
      for (const spelling of row[0].split(" ")) append(this.#rows, spelling, row);
    for (const spelling of this.#rows.keys()) {
      const name = spelling.replace(/.*[.:]/, "").replace(/(\(\)|@)$/, "");
      this.#names.set(name, this.#names.get(name) === true || /^[\w@$].*[.:]/.test(spelling));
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

  knowsWriteTo(key: string): boolean {
    return this.#names.has(`${key}=`);
  }

  meaningOf(call: CallExpression, valueOf: ValueOf): Meaning | undefined {
    for (const [spelling, takesReceiver] of this.#spellingsOf(call)) {
      for (const [, reader, when] of this.#rows.get(spelling) ?? NO_ROWS) {
        if (typeof reader === "string" || when?.(call) === false || isMethodOnly(spelling, reader, call))
          continue;
        const meaning = reader.read({ call, operands: operandsOf(call, takesReceiver), valueOf });
        if (meaning && (reader.isImported || isOfPackage(spelling) || !call.customised)) return meaning;
      }
    }
    return undefined;
  }

  transferOf(call: CallExpression): [Transfer, operands: Expression[]] | undefined {
    const mayBeKnown = this.#names.has(call.name) || call.callee?.binding.kind === "import";
    for (const [spelling, takesReceiver] of mayBeKnown ? this.#spellingsOf(call) : []) {
      for (const [, transfer, when] of this.#rows.get(spelling) ?? NO_ROWS) {
        if (typeof transfer !== "string" || when?.(call) === false || isMethodOnly(spelling, transfer, call))
          continue;
        if (isOfPackage(spelling) || !call.customised) return [transfer, operandsOf(call, takesReceiver)];
      }
    }
    return undefined;
  }

  #spellingsOf(call: CallExpression): Spelling[] {
    const { name, form } = call;
    return spellingsOf(call, this.#names.get(name) === true || (form === "property" && isCapitalised(name)));
  }
}

const NO_ROWS: Row[] = [];

function isCapitalised(name: string): boolean {
  return name >= "A" && name < "[";
}

/** `journal.entries` and `rota.shift` are fields, whatever a list's methods of those names do. A property only gives or holds something. */
function isMethodOnly(spelling: string, does: Reader | Transfer, { form }: CallExpression): boolean {
  const fitsProperty = typeof does === "string" ? does === "holds styles" : does.kind === "source";
  return form === "property" && /^\.\w+$/.test(spelling) && !fitsProperty;
}

function operandsOf({ receiver, args }: CallExpression, takesReceiver: boolean): Expression[] {
  return takesReceiver && receiver ? [receiver, ...args] : args;
}
