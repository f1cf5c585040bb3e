import { readFileSync } from "node:fs";
import { expect } from "vitest";

/** A small project, of which the first file is checked. The labels are model-labelled. */
export interface Case {
  kind: string;
  expect: "warning" | "audit" | "no-warning" | "quiet";
  files: Record<string, string>;
  why: string;
  /** The one rule that may report it. */
  rule?: string;
}

export function readCases(path: string): Case[] {
  return readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** `findings` are those of an audit. */
export function expectAsLabelled(label: Case["expect"], findings: { audit?: unknown; message?: unknown }[]) {
  const judged = /warning/.test(label) ? findings.filter(({ audit }) => !audit) : findings;
  const messages = judged.map(({ message }) => message);
  if (label === "warning" || label === "audit") expect(messages).not.toEqual([]);
  else expect(messages).toEqual([]);
}
