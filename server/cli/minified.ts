const SAMPLE_BYTES = 32_768;
const SHORTEST_PACKED_LINE = 1_000;

export function hasMinifiedName(path: string): boolean {
  return /[.-]min\.[cm]?js$/i.test(path);
}

/** Most of its start is in long lines of statements without spaces. A long table of numbers is not minified. */
export function looksMinified(path: string, bytes: Uint8Array): boolean {
  if (!/\.[cm]?js$/i.test(path)) return false;
  const sample = Buffer.from(bytes.subarray(0, SAMPLE_BYTES)).toString("latin1");
  const packed = sample
    .split(/[\r\n]/)
    .filter(({ length }) => length >= SHORTEST_PACKED_LINE)
    .join("");
  const share = (pattern: RegExp): number => (packed.match(pattern)?.length ?? 0) / packed.length;
  return packed.length > sample.length / 2 && share(/ /g) < 0.1 && share(/[;{}]/g) > 0.01;
}
