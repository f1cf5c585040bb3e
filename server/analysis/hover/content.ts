import type { Copyable } from "../../../shared/protocol";
import { withCommas } from "../../../shared/withCommas";

export type Inline = string | { code: string } | { strong: string };

export interface Fact {
  label: string;
  parts: Inline[];
}

export type Block =
  | { kind: "line"; parts: Inline[] }
  /** Digits in a fixed font, with no line break added. */
  | { kind: "verbatim"; text: string }
  | { kind: "facts"; facts: Fact[] };

/** What a hover says, free of any markup. */
export interface HoverContent {
  blocks: Block[];
  copy: Copyable[];
}

const MOST_DIGITS_SHOWN = 200;
const DIGITS_AT_EACH_END = 28;

export function code(text: string): Inline {
  return { code: text };
}

export function strong(text: string): Inline {
  return { strong: text };
}

export function line(...parts: Inline[]): Block {
  return { kind: "line", parts };
}

export function fact(label: string, ...parts: Inline[]): Fact {
  return { label, parts };
}

/** Cuts the middle out of a run of more than 200 digits, and says so. */
export function elide(text: string): string {
  const digits = text.replace(/^\(?-?(0[box])?|[./)]/g, "").length;
  if (digits <= MOST_DIGITS_SHOWN) return text;
  if (/^[^/]+\/[^/]+$/.test(text)) return text.split("/").map(elide).join("/");
  const left = text.slice(DIGITS_AT_EACH_END, -DIGITS_AT_EACH_END).replace(/\./g, "").length;
  return `${text.slice(0, DIGITS_AT_EACH_END)}…(${withCommas(left)} digits left out)…${text.slice(-DIGITS_AT_EACH_END)}`;
}
