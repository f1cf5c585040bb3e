import type { Copyable } from "../shared/protocol";

export const COPY_COMMAND = "floatlens.copy";

/** Markdown links that run the copy command. */
export function copyLinks(copyables: Copyable[]): string {
  return copyables
    .map(({ label, text }) => {
      // A bracket would end the link, and VS Code decodes the query twice.
      const json = JSON.stringify([text]).replace(
        /[()%]/g,
        (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`,
      );
      const name = label.replace(/[^\p{L}\d ]/gu, "\\$&");
      return `[${name}](command:${COPY_COMMAND}?${encodeURIComponent(json)} "${name}")`;
    })
    .join(" · ");
}

/** Messages and lists would show `[a](b)` as a link and `$(a)` as an icon. A zero-width space stops both. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, "$1\u200b(");
}

/** Breaks text into lines at spaces, since a list's rows do not wrap. A longer word stays whole. */
export function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(String.raw`\S.{0,${width - 1}}(?=\s|$)|\S+`, "g")) ?? [];
}
