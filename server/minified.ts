const SAMPLE_BYTES = 32_768;
const LINE_FEED = 0x0a;
/** Closure Compiler breaks its lines at about 500. */
const SHORTEST_PACKED_LINE = 400;
const FEWEST_PACKED_CHARACTERS = 1_000;

export function hasMinifiedName(path: string): boolean {
  return /[.-]min\.[cm]?js$/i.test(path);
}

export function looksMinified(path: string, bytes: Uint8Array): boolean {
  if (!/\.[cm]?js$/i.test(path) || hasManyLines(bytes.subarray(0, SAMPLE_BYTES))) return false;
  return isMinifiedCode(new TextDecoder("latin1").decode(bytes.subarray(0, SAMPLE_BYTES)));
}

/** Most of its start is in long lines of statements without spaces. A long table of numbers is not minified. */
export function isMinifiedCode(code: string): boolean {
  const sample = code.slice(0, SAMPLE_BYTES);
  const packed = sample
    .split(/[\r\n]/)
    .filter(({ length }) => length >= SHORTEST_PACKED_LINE)
    .join("");
  const share = (pattern: RegExp): number => (packed.match(pattern)?.length ?? 0) / packed.length;
  return (
    packed.length > Math.max(sample.length / 2, FEWEST_PACKED_CHARACTERS) &&
    share(/ /g) < 0.1 &&
    share(/[;{}]/g) > 0.01
  );
}

/** Whether a line ends in each short stretch, which spares nearly every file the closer look. */
function hasManyLines(sample: Uint8Array): boolean {
  for (let start = 0; start + SHORTEST_PACKED_LINE < sample.length;) {
    const end = sample.lastIndexOf(LINE_FEED, start + SHORTEST_PACKED_LINE - 1);
    if (end < start) return false;
    start = end + 1;
  }
  return true;
}
