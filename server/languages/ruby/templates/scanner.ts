import type { Span } from "../../../syntax/expression";

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));
/** So that a text full of open brackets is not searched to its end for each of them. */
const MOST_FAILED_SEARCHES = 8;

export function closerOf(opener: string | undefined): string | undefined {
  return CLOSERS.get(opener ?? "");
}

/** Walks a template in which indentation gives the structure. Its lines end in LF or CRLF. */
export class Scanner {
  position = 0;
  #failedSearches = 0;

  constructor(readonly text: string) {}

  /** The character at the position. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  /** The pattern must be sticky. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  /** Goes to the text of the next line that has any, and gives its indentation. */
  nextLine(): Span | undefined {
    if (this.position > 0) this.take(/[^\n]*/y);
    this.take(/\s*/y);
    if (this.position >= this.text.length) return undefined;
    return { start: this.text.lastIndexOf("\n", this.position) + 1, end: this.position };
  }

  /** Takes the rest of the line, and the next one too for as long as it ends in a match. */
  restOfLine(continuation?: RegExp): Span {
    const start = this.position;
    for (;;) {
      const from = this.position;
      const line = this.take(/[^\n]*/y)?.[0].trimEnd() ?? "";
      const end = from + line.length;
      if (!continuation?.test(line.slice(-3)) || !this.take(/\s+(?=\S)/y)) return { start, end };
    }
  }

  /** Takes the rest of the line, and the lines below it that are indented by more than `depth`. */
  restOfBlock(depth: number): Span {
    const block = this.restOfLine();
    for (;;) {
      const { position } = this;
      const indentation = this.nextLine();
      if (!indentation || this.depthOf(indentation) <= depth) {
        this.position = position;
        return block;
      }
      block.end = this.restOfLine().end;
    }
  }

  /** A tab goes to the next multiple of four, as it does in Slim. Haml allows no mix of tabs and spaces. */
  depthOf({ start, end }: Span): number {
    let depth = 0;
    for (let at = start; at < end; at++) depth += this.text[at] === "\t" ? 4 - (depth % 4) : 1;
    return depth;
  }

  /**
   * Takes the bracket at the position and all up to its partner, and says whether it has one. Without one, it takes
   * the rest of the line. With `isRuby`, brackets in strings and comments do not count.
   */
  takeBrackets(isRuby: boolean): boolean {
    const limit = this.#failedSearches < MOST_FAILED_SEARCHES ? this.text.length : this.position;
    const end = (isRuby ? endOfRubyBrackets : endOfBrackets)(this.text, { start: this.position, end: limit });
    if (end === undefined) this.#failedSearches++;
    this.position = end ?? this.restOfLine().end;
    return end !== undefined;
  }
}

/** The offset after the partner of the bracket at `start`. */
export function endOfBrackets(text: string, { start, end }: Span): number | undefined {
  const [opener, closer] = [text[start], closerOf(text[start])];
  for (let [at, depth] = [start, 0]; at < end; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer && --depth === 0) return at + 1;
  }
  return undefined;
}

function endOfRubyBrackets(text: string, { start, end }: Span): number | undefined {
  const opener = text[start];
  const awaited: string[] = [];
  for (let at = start; at < end; at++) {
    const [char, closer] = [text.charAt(at), awaited.at(-1)];
    if (char === "\\") at++;
    else if (char === closer) {
      awaited.pop();
      if (awaited.length === 0) return at + 1;
    } else if (closer === '"' && text.startsWith("#{", at)) {
      awaited.push("}");
      at++;
    } else if (closer === '"' || closer === "'" || closer === "\n") continue;
    else if (char === opener || char === "{") awaited.push(closerOf(char) ?? "");
    else if (char === '"' || char === "'") awaited.push(char);
    else if (char === "#" && /\s#\s/.test(text.slice(at - 1, at + 2))) awaited.push("\n");
  }
  return undefined;
}
