import { isDigit, isSpace, isWordCharacter, LINE_FEED, lineEnd, matchEnd, wordEnd } from "./characters";
import { regexEnd, stringEnd, templateStop } from "./javascriptText";
import { Kind, NONE, Tokens } from "./tokens";
import { Words } from "./words";

const KEYWORDS = new Words([
  [
    "break case catch const continue default do else export extends finally for if import let return",
    Kind.Break,
  ],
  ["switch throw try var while with yield", Kind.Break],
  ["await delete new typeof void", Kind.Prefix],
  ["in instanceof", Kind.Operator],
  ["class function super this", Kind.Opaque],
]);
/** Keywords only where they follow an operand. */
const JOINERS = new Words([
  ["of", Kind.Break],
  ["as satisfies", Kind.Unsure],
]);
/** Any other sign is a plain operator. */
const SIGNS = new Words([
  ["? =>", Kind.Break],
  ["! ~", Kind.Prefix],
  ["= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??=", Kind.Assignment],
]);
const BEFORE_HEADER = new Words([["if for while switch catch with", true]]);
const NUMBER = /0[box]\w*|(\d[\d_]*)?(\.[\d_]*)?(e[+-]?[\d_]+)?\w*/iy;
const OPERATOR = /=>|[=!]==?|[<>]=|(\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])=?|[^]/y;
/** Types that are plain to see the end of, and so can be passed over like comments. */
const CAST_AFTER = /(as|satisfies) [\w.]+(\[\])*(?= ?[,;)\]}])/y;
const CAST_BEFORE = /<[\w.]+(\[\])*>/y;
const TAG_NAME = /<\s*([\w$.:-]*)/y;
const TAG_STOP = /"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?(\*\/|$)|\/\s*>|[<>{]/g;
const TYPE_PARAMETERS = /<\s*(const\s+)?\w+\s*(,|=|extends\s)/y;
const CHILDREN_STOP = /[<{]/g;

/** What goes on when the brace that was opened within it closes. */
type Mode = "code" | "template" | "tag" | "children";

export function lexJavaScript(code: string): Tokens {
  return new Lexer(code, false).run();
}

export function lexJsx(code: string): Tokens {
  return new Lexer(code, true).run();
}

class Lexer {
  readonly #tokens: Tokens;
  #mode: Mode = "code";
  /** For the brackets that were not opened in code. */
  readonly #resumed = new Map<number, Mode>();
  #closedTags: Set<string | undefined> | undefined;
  #startsLine = false;

  constructor(
    private readonly code: string,
    private readonly hasJsx: boolean,
  ) {
    this.#tokens = new Tokens(code);
  }

  run(): Tokens {
    const { code } = this;
    for (let at = code.startsWith("#!") ? lineEnd(code, 0) : 0; at < code.length;) {
      if (this.#mode !== "code") {
        at =
          this.#mode === "template"
            ? this.#template(at)
            : this.#mode === "tag"
              ? this.#tag(at)
              : this.#children(at);
        continue;
      }
      const unit = code.charCodeAt(at);
      if (isSpace(unit)) {
        if (unit === LINE_FEED) this.#startsLine = true;
        at++;
      } else if (isDigit(unit)) at = this.#operand(Kind.Number, at, matchEnd(NUMBER, code, at));
      else at = isWordCharacter(unit) ? this.#word(at) : this.#mark(at);
    }
    return this.#tokens.finish();
  }

  get #followsOperand(): boolean {
    return this.#tokens.endsOperand(this.#tokens.length - 1);
  }

  #add(kind: Kind, start: number, end: number): number {
    this.#tokens.add(kind, start, end);
    this.#startsLine = false;
    return end;
  }

  /** Two operands side by side belong to two statements, or to a declaration. */
  #operand(kind: Kind, start: number, end: number): number {
    if (this.#followsOperand) this.#tokens.add(Kind.Break, start, start);
    return this.#add(kind, start, end);
  }

  #word(start: number): number {
    const { code } = this;
    const end = wordEnd(code, start + 1);
    if (this.#tokens.kind(this.#tokens.length - 1) === Kind.Dot) return this.#add(Kind.Member, start, end);
    if (this.#followsOperand) {
      const joiner = JOINERS.at(code, start, end);
      const castEnd = joiner === Kind.Unsure ? matchEnd(CAST_AFTER, code, start) : start;
      if (joiner !== undefined) return castEnd > start ? castEnd : this.#add(joiner, start, end);
    }
    const kind = KEYWORDS.at(code, start, end) ?? Kind.Name;
    return kind === Kind.Break || kind === Kind.Operator
      ? this.#add(kind, start, end)
      : this.#operand(kind, start, end);
  }

  #mark(at: number): number {
    const { code } = this;
    const mark = code.charAt(at);
    const next = code.charAt(at + 1);
    switch (mark) {
      case "(":
        return this.#add(
          this.#followsOperand ? Kind.Call : this.#startsHeader() ? Kind.Header : Kind.Group,
          at,
          at + 1,
        );
      case "[":
        return this.#add(this.#followsOperand ? Kind.Index : Kind.Group, at, at + 1);
      case "{":
        return this.#operand(Kind.Block, at, at + 1);
      case ")":
        return this.#close("(", at);
      case "]":
        return this.#close("[", at);
      case "}":
        return this.#close("{", at);
      case ",":
      case ";":
      case ":":
      case "@":
        return this.#add(Kind.Break, at, at + 1);
      case "#":
        return this.#word(at);
      case ".":
        if (isDigit(code.charCodeAt(at + 1)))
          return this.#operand(Kind.Number, at, matchEnd(NUMBER, code, at));
        return next === "." ? this.#add(Kind.Break, at, at + 3) : this.#add(Kind.Dot, at, at + 1);
      case "?":
        if (next !== "." || isDigit(code.charCodeAt(at + 2))) break;
        // In `a?.(b)` and `a?.[b]` it changes nothing that matters here.
        return /^\s*[([]/.test(code.slice(at + 2, at + 20)) ? at + 2 : this.#add(Kind.Dot, at, at + 2);
      case '"':
      case "'": {
        const end = stringEnd(code, at);
        return end > at ? this.#operand(Kind.Text, at, end) : this.#doubt(at, lineEnd(code, at));
      }
      case "`":
        return this.#startTemplate(at);
      case "/":
        return this.#slash(at);
      case "<":
        if (!this.#followsOperand) return this.#angle(at);
        break;
      case "+":
      case "-":
        if (next !== mark) break;
        return this.#followsOperand && !this.#startsLine
          ? this.#add(Kind.Postfix, at, at + 2)
          : this.#operand(Kind.Prefix, at, at + 2);
    }
    return this.#operator(at);
  }

  #startsHeader(): boolean {
    const tokens = this.#tokens;
    const last = tokens.length - 1;
    if (tokens.is(last, "await")) return tokens.is(last - 1, "for");
    return tokens.kind(last) === Kind.Break && tokens.lookUp(last, BEFORE_HEADER) === true;
  }

  #operator(at: number): number {
    const { code } = this;
    const end = matchEnd(OPERATOR, code, at);
    const kind = SIGNS.at(code, at, end);
    if (kind === Kind.Prefix) {
      const isAssertion = code[at] === "!" && this.#followsOperand && !this.#startsLine;
      return isAssertion ? this.#add(Kind.Postfix, at, end) : this.#operand(kind, at, end);
    }
    if (kind !== undefined || this.#followsOperand) return this.#add(kind ?? Kind.Operator, at, end);
    return this.#add(code[at] === "-" || code[at] === "+" ? Kind.Prefix : Kind.Unsure, at, end);
  }

  #close(opening: string, at: number): number {
    const tokens = this.#tokens;
    const opener = tokens.open;
    if (opener === NONE || this.code[tokens.start(opener)] !== opening) return this.#doubt(at, at + 1);
    // After a brace or a condition a statement starts, so a slash there opens a regular expression.
    tokens.close(
      opening === "{" || tokens.kind(opener) === Kind.Header ? Kind.Break : Kind.Close,
      at,
      at + 1,
    );
    this.#startsLine = false;
    if (opening === "{") this.#mode = this.#resumed.get(opener) ?? "code";
    return at + 1;
  }

  #doubt(start: number, end: number): number {
    this.#tokens.doubt(start, end);
    return end;
  }

  #slash(at: number): number {
    const { code } = this;
    if (code[at + 1] === "/") return lineEnd(code, at);
    if (code[at + 1] === "*") {
      const end = code.indexOf("*/", at + 2);
      return end < 0 ? this.#doubt(at, code.length) : end + 2;
    }
    if (this.#followsOperand) return this.#operator(at);
    const end = regexEnd(code, at);
    return end > at ? this.#add(Kind.Opaque, at, end) : this.#doubt(at, lineEnd(code, at));
  }

  /** Opens a bracket whose inside is read in another mode. */
  #enter(mode: Mode, start: number, end: number, kind = Kind.Block): number {
    if (this.#mode !== "code") this.#resumed.set(this.#tokens.length, this.#mode);
    this.#mode = mode;
    return this.#add(kind, start, end);
  }

  #leave(end: number): number {
    this.#mode = this.#resumed.get(this.#tokens.open) ?? "code";
    this.#tokens.close(Kind.Close, end - 1, end);
    return end;
  }

  #startTemplate(at: number): number {
    const stop = templateStop(this.code, at + 1);
    if (this.#followsOperand) return this.#enter("template", at, at + 1, Kind.Attached);
    return this.code[stop] === "`" ? this.#add(Kind.Text, at, stop + 1) : this.#enter("template", at, at + 1);
  }

  #template(at: number): number {
    const stop = templateStop(this.code, at);
    if (stop === this.code.length) return stop;
    return this.code[stop] === "`" ? this.#leave(stop + 1) : this.#enter("code", stop + 1, stop + 2);
  }

  /** Where an operand may start: an element, a cast, or type parameters. */
  #angle(at: number): number {
    const { code } = this;
    const castEnd = matchEnd(CAST_BEFORE, code, at);
    if (!this.hasJsx) return castEnd > at ? castEnd : this.#add(Kind.Unsure, at, at + 1);
    this.#closedTags ??= new Set(Array.from(code.matchAll(/<\s*\/\s*([\w$.:-]*)\s*>/g), ([, name]) => name));
    const isType =
      castEnd > at
        ? !this.#closedTags.has(code.slice(at + 1, castEnd - 1))
        : matchEnd(TYPE_PARAMETERS, code, at) > at;
    return isType ? this.#add(Kind.Unsure, at, at + 1) : this.#enter("tag", at, matchEnd(TAG_NAME, code, at));
  }

  #tag(at: number): number {
    const { code } = this;
    TAG_STOP.lastIndex = at;
    // A tag may have type arguments.
    for (let depth = 0, stop = TAG_STOP.exec(code); stop; stop = TAG_STOP.exec(code)) {
      const { 0: text, index } = stop;
      if (text === "<") depth++;
      else if (depth > 0) depth -= Number(text === ">" && code[index - 1] !== "=");
      else if (text === "{") return this.#enter("code", index, index + 1);
      else if (text === ">") {
        this.#mode = "children";
        return index + 1;
      } else if (/^\/\s*>$/.test(text)) return this.#leave(index + text.length);
    }
    return code.length;
  }

  #children(at: number): number {
    const { code } = this;
    CHILDREN_STOP.lastIndex = at;
    const stop = CHILDREN_STOP.exec(code)?.index;
    if (stop === undefined) return code.length;
    if (code[stop] === "{") return this.#enter("code", stop, stop + 1);
    const nameEnd = matchEnd(TAG_NAME, code, stop);
    if (code[nameEnd] !== "/" || /\w/.test(code.charAt(nameEnd - 1)))
      return this.#enter("tag", stop, nameEnd);
    return this.#leave(code.indexOf(">", nameEnd) + 1 || code.length);
  }
}
