import { bitLength, magnitudeOf, ratio } from "../../../numbers/fraction";
import { boolean, divideFractions, integer, shiftLeft, string } from "../../../runtime/bounded";
import { decline, type Method, methods, nullary, optionally, raise, taking } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { power } from "./arithmetic";
import { isFinite, numeric, smallInteger, toInteger, WIDE_WORD_BITS } from "./conversion";
import { BY_PLATFORM } from "./versions";

function withInteger(run: (left: bigint, right: bigint) => bigint): Method<bigint> {
  return taking((left, right) => (right.type === "integer" ? integer(run(left, right.value)) : decline()));
}

function shiftCount(value: Value): bigint {
  return isFinite(numeric(value)) ? toInteger(numeric(value)) : decline();
}

function gcd(left: bigint, right: bigint): bigint {
  return right === 0n ? magnitudeOf(left) : magnitudeOf(right) / divideFractions(ratio(left), ratio(right)).d;
}

export function radixArgument(value: Value | undefined): number {
  const radix = !value ? 10 : value.type === "integer" ? smallInteger(value) : decline();
  return radix >= 2 && radix <= 36 ? radix : decline();
}

export function integerSquareRoot(square: bigint): bigint {
  if (square < 0n) raise("Math::DomainError");
  // Some versions give a wrong root for a long Integer, such as 2^124.
  if (bitLength(square) > WIDE_WORD_BITS) decline(BY_PLATFORM);
  let root = 1n << BigInt(Math.ceil(bitLength(square) / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  // They also take the root of a shorter one in doubles, which may round up.
  return Math.floor(Math.sqrt(Number(square))) === Number(root) ? root : decline(BY_PLATFORM);
}

export const INTEGER_METHODS = methods<bigint>({
  "&": withInteger((a, b) => a & b),
  "|": withInteger((a, b) => a | b),
  "^": withInteger((a, b) => a ^ b),
  "~": nullary((value) => integer(~value)),
  "<<": taking((value, count) => integer(shiftLeft(value, shiftCount(count)))),
  ">>": taking((value, count) => integer(shiftLeft(value, -shiftCount(count)))),
  "[]": withInteger((value, bit) => (bit < 0n ? 0n : shiftLeft(value, -bit) & 1n)),
  gcd: withInteger(gcd),
  lcm: withInteger((a, b) => (a === 0n ? 0n : magnitudeOf(a * b) / gcd(a, b))),
  pow: taking((value, exponent) => power(integer(value), numeric(exponent))),
  "succ next": nullary((value) => integer(value + 1n)),
  pred: nullary((value) => integer(value - 1n)),
  "even?": nullary((value) => boolean(value % 2n === 0n)),
  "odd?": nullary((value) => boolean(value % 2n !== 0n)),
  bit_length: nullary((value) => integer(bitLength(value < 0n ? ~value : value))),
  "to_s inspect": optionally((value, radix) => string(value.toString(radixArgument(radix)))),
});
