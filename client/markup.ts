import type { Copyable, Position } from "../shared/protocol";

export const COPY_COMMAND = "floatlens.copy";
export const INSPECT_COMMAND = "floatlens.inspectNumber";
export const QUICK_FIX_COMMAND = "floatlens.quickFix";

export interface InspectTarget extends Position {
  uri: string;
}

function commandLink(label: string, command: string, argument: unknown): string {
  // A bracket would end the link, and VS Code decodes the query twice.
  const json = JSON.stringify([argument]).replace(
    /[()%]/g,
    (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`,
  );
  const name = label.replace(/[^\p{L}\d …]/gu, "\\$&");
  return `[${name}](command:${command}?${encodeURIComponent(json)} "${name}")`;
}

/** One line of Markdown links: to the quick fixes, to copy each value, and to the inspector. */
export function hoverLinks(copyables: Copyable[], inspect?: InspectTarget, fix?: InspectTarget): string {
  return [
    ...(fix ? [commandLink("Quick Fix…", QUICK_FIX_COMMAND, fix)] : []),
    ...copyables.map(({ label, text }) => commandLink(label, COPY_COMMAND, text)),
    ...(inspect ? [commandLink("Inspect", INSPECT_COMMAND, inspect)] : []),
  ].join(" · ");
}

/** A hover's verdict, and the rest from its last table on. */
export function splitAtDetails(markdown: string): [string, string] {
  const table = markdown.lastIndexOf("\n\n|");
  return table < 0 ? [markdown, ""] : [markdown.slice(0, table), markdown.slice(table).trimStart()];
}

/** Messages and lists would show `[a](b)` as a link and `$(a)` as an icon. A zero-width space stops both. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, "$1\u200b(");
}

/** Breaks text into lines at spaces, since a list's rows do not wrap. A longer word stays whole. */
export function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(String.raw`\S.{0,${width - 1}}(?=\s|$)|\S+`, "g")) ?? [];
}
