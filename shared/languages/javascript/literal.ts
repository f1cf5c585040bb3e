import { floatLiteral, isOversized, type Literal, type Radix, readInteger, splitSign } from "../../literal";

const INTEGERS: [RegExp, Radix][] = [
  [/^(0|[1-9]\d*(?:_\d+)*)$/, 10],
  [/^0x([\da-f]+(?:_[\da-f]+)*)$/i, 16],
  [/^0b([01]+(?:_[01]+)*)$/i, 2],
  [/^0o([0-7]+(?:_[0-7]+)*)$/i, 8],
];
/** Sloppy mode reads `017` as octal and `089` as decimal. Neither takes `_` or `n`. */
const LEGACY_INTEGERS: [RegExp, Radix][] = [
  [/^0([0-7]+)$/, 8],
  [/^0(\d+)$/, 10],
];
const ALL_INTEGERS = [...INTEGERS, ...LEGACY_INTEGERS];
const FLOAT = /^((0|[1-9]\d*(_\d+)*|0[0-7]*[89]\d*)(\.(\d+(_\d+)*)?)?|\.\d+(_\d+)*)(e[+-]?\d+(_\d+)*)?$/i;

export function readLiteral(text: string): Literal | undefined {
  if (isOversized(text)) return { type: "oversized" };
  const { negative, unsigned } = splitSign(text);
  const big = unsigned.endsWith("n");
  // Unary plus on a BigInt throws.
  if (big && text.startsWith("+")) return undefined;
  for (const [spelling, radix] of big ? INTEGERS : ALL_INTEGERS) {
    const digits = spelling.exec(big ? unsigned.slice(0, -1) : unsigned)?.[1];
    if (digits === undefined) continue;
    const magnitude = readInteger(digits, radix);
    if (big) return { type: "integer", value: negative ? -magnitude : magnitude, radix };
    return { ...floatLiteral(`${negative ? "-" : ""}${magnitude}`), radix };
  }
  return FLOAT.test(unsigned) ? floatLiteral(text) : undefined;
}
