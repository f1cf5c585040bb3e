import { CASES } from "./arithmetic/cases";
import { FAULTY, GUESSED, SOUND } from "./cases";
import { REFERENCE_CASES } from "./referenceCases";

export function rowsOf(cases: { ruby?: string[]; typescript?: string[] }) {
  return Object.entries(cases).flatMap(([languageId, sources]) =>
    sources.map((source): [string, string] => [languageId, source]),
  );
}

/** Every snippet of the rules' tests, faulty or sound, with its language. */
export const ALL_CASES = [
  ...REFERENCE_CASES.map(([languageId, source]): [string, string] => [languageId, source]),
  ...[...Object.values(FAULTY), ...Object.values(GUESSED), SOUND].flatMap(rowsOf),
  ...Object.values(CASES).flatMap(({ javascript, ruby }) =>
    rowsOf({
      typescript: javascript?.faulty.map(({ source }) => source) ?? [],
      ruby: ruby?.faulty.map(({ source }) => source) ?? [],
    }),
  ),
];
