import { loadEngine } from "../loadEngine";
import type { Report } from "../report";

/** Gives the lines to print. */
export type Formatter = (report: Report, options: { colour: boolean }) => string[];

/** Each is loaded only when it is used. */
export const FORMATS = {
  text: async () => (await import("./text")).formatText,
  json: async () => (await import("./json")).formatJson,
  sarif: async () => loadEngine().formatSarif,
  github: async () => (await import("./github")).formatGithub,
  gitlab: async () => (await import("./gitlab")).formatGitlab,
  html: async () => (await import("./html")).formatHtml,
} satisfies Record<string, () => Promise<Formatter>>;

export type FormatName = keyof typeof FORMATS;
