/** The grammars do not end a line at a lone CR, but editors do. Every offset stays. */
export function withPlainLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
}
