export function escapeForRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, (character) => (character < "\x80" ? `\\${character}` : character));
}
