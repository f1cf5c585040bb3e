import fc from "fast-check";

const view = new DataView(new ArrayBuffer(8));

export function doubleWithBits(bits: bigint) {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

/** Finite doubles: both zeros, the extremes, every power of two, subnormals, short decimals and random bits. */
export function seededDoubles(count: number, seed: number) {
  const edges = [0, -0, Number.MAX_VALUE, -Number.MAX_VALUE, -Number.MIN_VALUE, 1e-4, 1e15, 1e16, 1e21, 1e23];
  const powersOfTwo = [
    ...Array.from({ length: 52 }, (_, bit) => doubleWithBits(1n << BigInt(bit))),
    ...Array.from({ length: 2046 }, (_, field) => doubleWithBits(BigInt(field + 1) << 52n)),
  ];
  const magnitudes = fc.oneof(
    fc.bigInt(1n, 0x7fef_ffff_ffff_ffffn).map(doubleWithBits),
    fc.bigInt(1n, 1n << 52n).map(doubleWithBits),
    fc.bigInt(0x3f00n << 48n, 0x4360n << 48n).map(doubleWithBits),
    fc
      .tuple(fc.nat(), fc.integer({ min: -20, max: 20 }))
      .map(([digits, power]) => Number(`${digits}e${power}`)),
  );
  const signed = fc.tuple(magnitudes, fc.boolean()).map(([value, negative]) => (negative ? -value : value));
  const numRuns = count - edges.length - powersOfTwo.length;
  return [...edges, ...powersOfTwo, ...fc.sample(signed, { seed, numRuns, unbiased: true })];
}
