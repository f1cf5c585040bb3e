import { append } from "../../../shared/append";
import { escapeForRegExp } from "../../../shared/escapeForRegExp";
import { memoized, once } from "../../../shared/once";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Meaning, MeaningKind, ValueOf } from "./meaning";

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
  /** It can turn an exact decimal into a float. */
  demotes?: boolean;
  /** What comes after its name wherever it has this meaning, where that spares a look at most places. */
  followedBy?: string;
}

/**
 * Spellings with spaces between them:
 * - `parseFloat()`: a function; `new.Date`: a constructor
 * - `.toFixed`: a method or a property of any value
 * - `Math.floor`, `Time.zone.at`, `lodash.sum`: one of a global or of a package; `Number.*`: any such property
 * - `+`, `[]`: an operator; `-@`: a prefix
 *
 * A pattern instead finds the functions and constructors that may go by any name.
 */
export type Row = [spellings: string | RegExp, reader: Reader];

const ANY = "*";
const ANY_FUNCTION = "*()";
/** As in `Time.zone`. */
const LONGEST_OWNER = 2;
/** A literal that is no number, and is all of its operand. */
export const NO_NUMBER = String.raw`(?:"[^"\n#\\]*"|'[^'\n\\]*'|:\w+|nil|null|undefined|true|false)(?=[;,)]| ?(?:\)|&&|\|\|)| \? )`;
/** Most places with these signs hold a longer token, such as `=>` or `++`, or compare no numbers. */
const OPERATOR_PATTERNS = new Map(
  Object.entries({
    "<": "<(?<!<<)(?!<)",
    ">": ">(?<![=>]>)(?!>)",
    "+@": String.raw`\+(?![\s+=])(?<!(?:[+)\]\\]|[\w$](?<!return))\+)`,
    ...Object.fromEntries(
      ["==", "===", "!=", "!=="].map((sign) => [sign, `${sign}(?<![=!]${sign})(?!=| ?${NO_NUMBER})`]),
    ),
  }),
);

/** What a language's built-in functions and usual packages do. */
export class Library {
  readonly #readers = new Map<string, Reader[]>();
  readonly #names = new Set<string>();

  constructor(private readonly rows: Row[]) {
    for (const [spellings, reader] of rows) {
      for (const spelling of typeof spellings === "string" ? spellings.split(" ") : [ANY_FUNCTION]) {
        append(this.#readers, spelling, reader);
        if (/^\w+\./.test(spelling)) this.#names.add(nameIn(spelling));
      }
    }
  }

  meaningOf(call: CallExpression, valueOf: ValueOf): Meaning | undefined {
    for (const [spelling, takesReceiver] of this.#spellingsOf(call)) {
      for (const reader of this.#readers.get(spelling) ?? []) {
        const operands = takesReceiver && call.receiver ? [call.receiver, ...call.args] : call.args;
        const meaning = reader.read({ call, operands, valueOf });
        if (meaning && (reader.isImported || !call.customised)) return meaning;
      }
    }
    return undefined;
  }

  /** Matches at the name or operator of every call that may have this meaning. */
  readonly patternFor = memoized((kind: MeaningKind) => this.#patternOf((reader) => reader.kind === kind));

  readonly demotions = once(() => this.#patternOf(({ demotes }) => demotes === true));

  #patternOf(isWanted: (reader: Reader) => boolean): RegExp {
    const sources = this.rows
      .filter(([, reader]) => isWanted(reader))
      .flatMap(([spellings, { followedBy }]) =>
        typeof spellings === "string"
          ? spellings
              .split(" ")
              .map((spelling) => patternOf(spelling) + (followedBy ? `(?=${followedBy})` : ""))
          : spellings.source,
      );
    const words = [...new Set(sources.filter((source) => /^\w/.test(source)))];
    const others = new Set(sources.filter((source) => !words.includes(source)));
    return new RegExp(
      [...(words.length > 0 ? [`\\b(?:${words.join("|")})(?!\\w)`] : []), ...others].join("|") || "^(?!)",
    );
  }

  #spellingsOf(call: CallExpression): [spelling: string, takesReceiver: boolean][] {
    const { form, name } = call;
    if (form === "unary") return [[`${name}@`, true]];
    if (form === "binary" || !/^[\w$]/.test(name)) return [[name, true]];
    // Resolving a receiver's name is dear, and seldom needed.
    const owner =
      this.#names.has(name) || (form === "property" && /^[A-Z]/.test(name)) ? ownerOf(call) : undefined;
    const spellings: [string, boolean][] = [];
    if (owner !== undefined) spellings.push([`${owner}.${name}`, false]);
    if (owner !== undefined && form === "property") spellings.push([`${owner}.${ANY}`, false]);
    if (form === "function" || form === "new")
      spellings.push([form === "new" ? `new.${name}` : `${name}()`, false], [ANY_FUNCTION, false]);
    if (form === "method" || form === "property") spellings.push([`.${name}`, true]);
    return spellings;
  }
}

function nameIn(spelling: string): string {
  return spelling.slice(spelling.lastIndexOf(".") + 1).replace(/\(\)$/, "");
}

function patternOf(spelling: string): string {
  const narrowed = OPERATOR_PATTERNS.get(spelling);
  if (narrowed) return narrowed;
  if (spelling.endsWith("@")) return `${escapeForRegExp(spelling.slice(0, -1))}(?!\\s)`;
  return escapeForRegExp(nameIn(spelling));
}

function ownerOf({ receiver, callee }: CallExpression): string | undefined {
  return receiver ? pathOf(receiver, LONGEST_OWNER) : callee && packageOf(callee);
}

function pathOf(owner: Expression, length: number): string | undefined {
  if (owner.kind === "name") return owner.binding.kind === "undeclared" ? owner.name : packageOf(owner);
  const outer = owner.kind === "call" && length > 1 && owner.receiver && pathOf(owner.receiver, length - 1);
  return outer ? `${outer}.${owner.name}` : undefined;
}

/** `lodash` for a name from "lodash", "lodash-es" or "lodash/sum". */
function packageOf({ binding }: Expression & { kind: "name" }): string | undefined {
  return binding.kind === "import" ? /^\w+/.exec(binding.module)?.[0] : undefined;
}
