// The `!`, `&&` and `||` of a test, which every reader of guards goes through in the same way.
import type { Node } from "./model";
import { callBehind } from "./truth";

const DEEPEST_TEST = 8;

/** What some reader learns from a test that is known to have held, or to have failed. */
export interface TestReader<Lesson> {
  /** For a test that has no such operator at its top. */
  of(test: Node, holds: boolean): Lesson;
  both(first: Lesson, second: Lesson): Lesson;
  either(first: Lesson, second: Lesson): Lesson;
}

export function readTest<Lesson>(test: Node, holds: boolean, reader: TestReader<Lesson>, depth = 0): Lesson {
  const { call, inputs: [left, right] = [] } = (depth < DEEPEST_TEST && callBehind(test)) || {};
  const read = (side: Node, sideHolds: boolean): Lesson => readTest(side, sideHolds, reader, depth + 1);
  if (call?.name === "!" && left) return read(left, !holds);
  if ((call?.name !== "&&" && call?.name !== "||") || !left || !right) return reader.of(test, holds);
  const needsBoth = (call.name === "&&") === holds;
  return reader[needsBoth ? "both" : "either"](read(left, holds), read(right, holds));
}

/** Whether a test can come out so, given which of its parts can. */
export function mayPass(test: Node, holds: boolean, partMay: TestReader<boolean>["of"]): boolean {
  return readTest(test, holds, { of: partMay, both: (a, b) => a && b, either: (a, b) => a || b });
}
