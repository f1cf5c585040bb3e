import type { Span } from "./expression";

// Not `<`, which follows the name that a Ruby class declares.
const READ_BEFORE = /^ ?(\.\w|\[|[-+*/%>] |[=!<>]=)/;
const READ_AFTER = /([\w)\]] [-+*/%<>=] |(?<!const|let|var|\bin|\W)\[ ?)$/;
const LOOKED_AROUND = 8;

/** Most occurrences of a name show by their neighbours that they only read it, and so need no look at the tree. */
export function mayBeWritten({ start, end }: Span, code: string): boolean {
  const after = code.slice(end, end + LOOKED_AROUND);
  if (READ_BEFORE.test(after)) return false;
  return (
    !/^ ?[;)\]\n]/.test(after) || !READ_AFTER.test(code.slice(Math.max(start - LOOKED_AROUND, 0), start))
  );
}
