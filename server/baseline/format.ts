import { codeKey } from "./identity";
import type { Known } from "./matching";

export const BASELINE_NAME = ".floatlens-baseline.json";
const FORMAT_VERSION = 1;

/** One accepted finding. Any other fields that a user has added are kept. */
export interface Entry extends Known {
  /** From the baseline's folder, with forward slashes. */
  file: string;
  note: string;
}

/** Why a baseline cannot be used. The line counts from 1. */
export class BaselineError extends Error {
  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

const CONFLICT_MARKER = /^(<{7}|>{7})( |$)/m;

/** Throws `BaselineError`. */
export function parseBaseline(text: string): Entry[] {
  const data = parseJson(text);
  if (!isRecord(data) || typeof data["version"] !== "number")
    throw new BaselineError('It must be an object with a "version" and a list of "findings".');
  const { version, findings } = data;
  if (version !== FORMAT_VERSION)
    throw new BaselineError(
      `It has format version ${version}, and this Float Lens reads version ${FORMAT_VERSION}. Update Float Lens.`,
    );
  if (!Array.isArray(findings)) throw new BaselineError('"findings" must be a list, in square brackets.');
  return findings.map(entryOf);
}

function parseJson(text: string): unknown {
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  try {
    return JSON.parse(text);
  } catch (error) {
    const conflict = text.search(CONFLICT_MARKER);
    if (conflict >= 0)
      throw new BaselineError(
        "It has a merge conflict. Keep either side, then run floatlens check --update-baseline.",
        lineAt(conflict),
      );
    const offset = /at position (\d+)/.exec(String(error))?.[1];
    throw new BaselineError("It is not valid JSON.", lineAt(Number(offset ?? 0)));
  }
}

function entryOf(item: unknown, index: number): Entry {
  const which = `Entry ${index + 1} of "findings"`;
  if (!isRecord(item)) throw new BaselineError(`${which} must be an object, in braces.`);
  const textOf = (field: string, fallback?: string): string => {
    const value = item[field] ?? fallback;
    if (typeof value !== "string") throw new BaselineError(`${which} must have a string as its "${field}".`);
    return value;
  };
  const file = textOf("file");
  if (file.split(/[\\/]/).includes(".."))
    throw new BaselineError(`${which} names a file outside this folder.`);
  return {
    ...item,
    file,
    rule: textOf("rule"),
    scope: textOf("scope", ""),
    code: textOf("code"),
    after: textOf("after", ""),
    audit: item["audit"] === true,
    note: textOf("note", ""),
  };
}

function isRecord(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

/** The order rests on no line number and no locale, and the file holds no count or date, so that branches merge. */
export function printBaseline(entries: Entry[]): string {
  const findings = entries
    .map((entry) => ({
      entry,
      key: [entry.file, entry.rule, entry.scope, codeKey(entry.code), entry.after, entry.note].join("\0"),
    }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ entry: { file, rule, scope, code, after, audit, note, ...own } }) => ({
      file,
      rule,
      scope,
      code,
      after,
      audit: audit || undefined,
      note,
      ...own,
    }));
  return `${JSON.stringify({ version: FORMAT_VERSION, findings }, null, 2)}\n`;
}
