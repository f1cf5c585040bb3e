import type { Span } from "../syntax/expression";
import { SchemaError } from "./tables";

/** A text's brackets and commas, free of those in its comments and strings. Every offset stays. */
export class Outline {
  readonly shape: string;
  readonly #closers = new Map<number, number>();

  /** `unseen` matches each comment, as the group `comment`, and each string. Throws where brackets do not pair up. */
  constructor(
    readonly text: string,
    unseen: RegExp,
  ) {
    let [shape, position] = ["", 0];
    for (const { 0: found, index, groups } of text.matchAll(unseen)) {
      shape += text.slice(position, index) + found.replace(/[^\n]/g, groups?.["comment"] ? " " : "'");
      position = index + found.length;
    }
    this.shape = shape + text.slice(position);
    const open: number[] = [];
    for (const { 0: mark, index } of this.shape.matchAll(/[()[\]{}]/g)) {
      const opener = "([{".includes(mark) ? undefined : (open.pop() ?? -1);
      if (opener === undefined) open.push(index);
      else if (/^(\(\)|\[\]|\{\})$/.test(this.shape.charAt(opener) + mark)) this.#closers.set(opener, index);
      else throw new SchemaError(`A "${mark}" closes nothing.`, index);
    }
    const [unclosed] = open;
    if (unclosed !== undefined) throw new SchemaError(`A "${text[unclosed]}" is never closed.`, unclosed);
  }

  /** What lies between the bracket at `offset` and its partner. */
  inside(offset: number): Span {
    return { start: offset + 1, end: this.#closers.get(offset) ?? offset + 1 };
  }

  textOf(span: Span | undefined): string {
    return span ? this.text.slice(span.start, span.end) : "";
  }

  /** What lies between the commas, without the blanks and comments around it. */
  partsOf({ start, end }: Span): Span[] {
    const parts: Span[] = [];
    for (
      let [from, at] = [start, start];
      at <= end;
      at = (at < end ? (this.#closers.get(at) ?? at) : at) + 1
    ) {
      if (at < end && this.shape[at] !== ",") continue;
      const part = this.shape.slice(from, at);
      if (part.trim() !== "")
        parts.push({ start: from + part.search(/\S/), end: from + part.trimEnd().length });
      from = at + 1;
    }
    return parts;
  }

  /** The `key: value` pairs of an object, where the span is one. A method's value is all of it. */
  fieldsOf(object: Span | undefined): Map<string, { whole: Span; value: Span }> {
    const parts = object && this.shape[object.start] === "{" ? this.partsOf(this.inside(object.start)) : [];
    return new Map(
      parts.flatMap((whole) => {
        const [label = "", key] = /^["']?([\w$]+)["']?\s*(?::\s*)?/.exec(this.textOf(whole)) ?? [];
        return key ? [[key, { whole, value: { start: whole.start + label.length, end: whole.end } }]] : [];
      }),
    );
  }
}
