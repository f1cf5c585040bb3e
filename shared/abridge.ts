/** One line of at most about `length` characters, with the middle left out. */
export function abridge(text: string, length = 40): string {
  const half = length / 2;
  const short = text.length > length ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
  return short.replace(/\s+/g, " ");
}
