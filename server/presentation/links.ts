/** A Markdown link or picture that leads to a file of the project: its `!`, its label and its target. */
export const LINK = /(!?)(?<![\w\])])\[([^\]]+)\]\((?!\w+:)([^)\s]+)\)/g;

export function withoutLinks(markdown: string): string {
  return markdown.replace(LINK, "$2");
}

/** For a page that has moved. `prefix` leads back to where it was. */
export function relinked(markdown: string, prefix: string): string {
  return markdown.replace(LINK, `$1[$2](${prefix}$3)`);
}
