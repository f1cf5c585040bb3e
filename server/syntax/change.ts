import type { Span } from "./expression";

/** One replacement that covers all that differs between two texts. */
export interface Change {
  start: number;
  oldEnd: number;
  newEnd: number;
}

/** Texts are compared this many characters at a time, and then one by one. */
const STRIDE = 1_024;

export function changeBetween(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  const startsAlike = (): boolean =>
    before.slice(start, start + STRIDE) === after.slice(start, start + STRIDE);
  while (start + STRIDE <= shorter && startsAlike()) start += STRIDE;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let [oldEnd, newEnd] = [before.length, after.length];
  const endsAlike = (): boolean =>
    before.slice(oldEnd - STRIDE, oldEnd) === after.slice(newEnd - STRIDE, newEnd);
  while (Math.min(oldEnd, newEnd) - STRIDE >= start && endsAlike())
    [oldEnd, newEnd] = [oldEnd - STRIDE, newEnd - STRIDE];
  while (Math.min(oldEnd, newEnd) > start && before.charCodeAt(oldEnd - 1) === after.charCodeAt(newEnd - 1)) {
    oldEnd--;
    newEnd--;
  }
  return { start, oldEnd, newEnd };
}

/** Where a span that the change leaves alone, or that holds all of it, has come to lie. */
export function shifted<Moved extends Span>(span: Moved, { start, oldEnd, newEnd }: Change): Moved {
  if (span.home || span.end <= start) return span;
  const growth = newEnd - oldEnd;
  return { ...span, start: span.start < oldEnd ? span.start : span.start + growth, end: span.end + growth };
}
