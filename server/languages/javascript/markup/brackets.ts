// Finds the end of JavaScript inside markup, without parsing it.

const STRING = /"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/;
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const PATTERN = /(?<=[(,=:[!&|?]\s{0,4})\/(?:\\.|\[[^\]\n]{0,50}\]|[^/\\\n[]){1,200}\//;
const TOKEN = new RegExp(`[()[\\]{}\`]|${STRING.source}|${COMMENT.source}|${PATTERN.source}`, "g");
const IN_TEMPLATE = /\\[^]|\$\{|`/g;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}", "${": "}", "`": "`" };

/** Where a closing bracket first has no partner, or else the length of the text. `undefined` where one stays open. */
export function endOfCode(text: string, start: number): number | undefined {
  const awaited: string[] = [];
  for (let position = start; ;) {
    const pattern = awaited.at(-1) === "`" ? IN_TEMPLATE : TOKEN;
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (!match) return awaited.length === 0 ? text.length : undefined;
    const [token] = match;
    const closer = CLOSERS[token];
    position = pattern.lastIndex;
    if (token === awaited.at(-1)) awaited.pop();
    else if (closer) awaited.push(closer);
    else if (/^[)\]}]$/.test(token)) return match.index;
    else if (token.startsWith("/*") && !token.endsWith("*/")) return undefined;
  }
}

/** Whether a parser that starts at this code would come to its end with nothing open. */
export function isBalanced(code: string): boolean {
  return endOfCode(`${code}\n}`, 0) === code.length + 1;
}
