const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, unit) =>
  Number(/[\w$]/.test(String.fromCharCode(unit))),
);
const WIDE_SPACE = /[\s\u200b\u2060]/;

export const LINE_FEED = 10;
export const SPACE = 32;

export function isDigit(unit: number): boolean {
  return unit >= 48 && unit <= 57;
}

export function isWordCharacter(unit: number): boolean {
  return unit < 128 ? WORD_CHARACTERS[unit] === 1 : unit >= 128 && !isSpace(unit);
}

export function isSpace(unit: number): boolean {
  return unit <= SPACE || (unit >= 128 && WIDE_SPACE.test(String.fromCharCode(unit)));
}

export function wordEnd(code: string, start: number): number {
  let end = start;
  while (end < code.length && isWordCharacter(code.charCodeAt(end))) end++;
  return end;
}

export function lineEnd(code: string, start: number): number {
  const end = code.indexOf("\n", start);
  return end < 0 ? code.length : end;
}

/** Where a sticky pattern's match at `start` ends; `start` itself where it has none. */
export function matchEnd(sticky: RegExp, code: string, start: number): number {
  sticky.lastIndex = start;
  return sticky.test(code) ? sticky.lastIndex : start;
}
