import { isDigit, isSpace, isWordCharacter, LINE_FEED, lineEnd, matchEnd, wordEnd } from "./characters";
import { leadingDot, nextStop, quotedBy, type Quoting, terminatorOf } from "./rubyText";
import { Kind, NONE, Tokens } from "./tokens";
import { Words } from "./words";

const KEYWORDS = new Words([
  ["begin case class for module", "opens"],
  ["if unless until while", "may-modify"],
  ["break else elsif ensure in next not redo rescue retry return then when", "parts"],
  ["and or", "joins"],
  ["alias undef", "names-methods"],
  ["def", "def"],
  ["do", "do"],
  ["end", "end"],
] as const);
const JUMPS = new Words([["break next redo retry return", true]]);
/** Any other sign is a plain operator. */
const SIGNS = new Words([
  ["? => .. ...", Kind.Break],
  ["! ~", Kind.Prefix],
  ["= += -= *= /= %= **= <<= >>= &= |= ^= &&= ||=", Kind.Assignment],
]);
const PREFIXES = new Words([["- + * ** &", true]]);
const LOOPS = new Words([["for until while", true]]);
const NUMBER = /0[bodx]\w*|\d[\d_]*(\.\d[\d_]*)?(e[+-]?\d[\d_]*)?(r?i|r)?/iy;
const OPERATOR = /<=>|===?|=[>~]|![=~]|[<>]=|\.\.\.?|(\*\*|<<|>>|&&|\|\||[-+*/%&|^])=?|[^]/y;
const OPERATOR_NAME = String.raw`\[\]=?|<=>|===?|=~|![=~]|\*\*|<<|>>|[<>]=?|[-+!~]@?|[*/%&|^\x60]`;
const WORD = String.raw`[\w\u0080-\uffff]+`;
const OPERATOR_METHOD = new RegExp(OPERATOR_NAME, "y");
const SYMBOL = new RegExp(
  String.raw`:((@@?|\$)?(?!\d)${WORD}([?!](?!=[^>])|=(?![=>~]))?|\$\S|${OPERATOR_NAME})`,
  "y",
);
const DEFINED_NAME = new RegExp(
  String.raw`\s*(([@$]*${WORD}|\([^()]*\))\s?(\.|::))?(${WORD}[?!=]?|${OPERATOR_NAME})`,
  "y",
);
const METHOD_NAMES = new RegExp(String.raw`([ \t,]+:?(\$\S+|${WORD}[?!=]?|${OPERATOR_NAME})){1,2}`, "y");
const NAME_SUFFIX = /[?!](?!=(?![=>~]))/y;
const CHARACTER = /\?(\\[CM]-|\\c)*(\\u\{[^}]*\}|\\\w+|\\?[^\s\w]|\w(?!\w))/y;
const PERCENT_LITERAL = /%[qQwWiIrsx]?[^\w\s]/y;
const STARTS_STRING = /["':]|%[^rxwWiI]/y;
const HEREDOC = /<<([-~]?)(?:(["'`])(.*?)\2|(\w+))/y;
const DOCUMENT = /=begin\b[^]*?\n=end\b.*/y;
const END_OF_CODE = /__END__\r?(\n|$)/y;
const OPENING = new Map(Object.entries({ ")": "(", "]": "[", "}": "{" }));

export function lexRuby(code: string): Tokens {
  return new Lexer(code).run();
}

/** It reads as tree-sitter does, which knows no local variables: `a /b/` and `a -1` are calls. */
class Lexer {
  readonly #tokens: Tokens;
  /** The text that goes on when each interpolation closes. */
  readonly #resumed = new Map<number, Quoting>();
  /** The loop whose condition is being read, and whose `do` opens nothing. */
  #loop = NONE;
  /** Heredocs are read where they are announced, so the end of that line leads past their bodies. */
  readonly #bodiesEnd = new Map<number, number>();

  constructor(private readonly code: string) {
    this.#tokens = new Tokens(code);
  }

  run(): Tokens {
    const { code } = this;
    for (let at = this.#lineStart(0); at < code.length;) {
      const unit = code.charCodeAt(at);
      if (unit === LINE_FEED) at = this.#lineBreak(at);
      else if (isSpace(unit)) at++;
      else if (isDigit(unit)) at = this.#operand(Kind.Number, at, matchEnd(NUMBER, code, at));
      else at = isWordCharacter(unit) && code[at] !== "$" ? this.#word(at) : this.#mark(at);
    }
    return this.#tokens.finish();
  }

  get #last(): number {
    return this.#tokens.length - 1;
  }

  get #followsOperand(): boolean {
    return this.#tokens.endsOperand(this.#last);
  }

  get #followsName(): boolean {
    const kind = this.#tokens.kind(this.#last);
    return kind === Kind.Name || kind === Kind.Member;
  }

  get #followsDefinedName(): boolean {
    return this.#tokens.open === this.#last - 1 && this.#tokens.is(this.#last - 1, "def");
  }

  get #takesModifier(): boolean {
    const tokens = this.#tokens;
    return (
      this.#followsOperand ||
      (tokens.kind(this.#last) === Kind.Break && tokens.lookUp(this.#last, JUMPS) === true)
    );
  }

  /** Whether a sign that could be an operator starts an operand here. */
  #startsOperand(start: number, end: number): boolean {
    const { code } = this;
    if (!this.#followsOperand) return true;
    return this.#followsName && isSpace(code.charCodeAt(start - 1)) && !/[\s=]/.test(code.charAt(end));
  }

  #add(kind: Kind, start: number, end: number): number {
    this.#tokens.add(kind, start, end);
    return end;
  }

  #operand(kind: Kind, start: number, end: number): number {
    if (this.#followsOperand) this.#add(this.#followsName ? Kind.Command : Kind.Break, start, start);
    return this.#add(kind, start, end);
  }

  #doubt(start: number, end: number): number {
    this.#tokens.doubt(start, end);
    return end;
  }

  #lineStart(at: number): number {
    const { code } = this;
    if (code[at] === "=") return matchEnd(DOCUMENT, code, at);
    return code[at] === "_" && matchEnd(END_OF_CODE, code, at) > at ? code.length : at;
  }

  #nextLine(lineFeed: number): number {
    return this.#bodiesEnd.get(lineFeed) ?? lineFeed + 1;
  }

  #lineBreak(at: number): number {
    const tokens = this.#tokens;
    const next = this.#nextLine(at);
    const isInList = tokens.kind(tokens.open) === Kind.Call || tokens.is(tokens.open, "[");
    const mayEnd = this.#takesModifier || this.#followsDefinedName;
    if (mayEnd && !isInList) {
      const dot = leadingDot(this.code, next);
      if (dot !== undefined) return dot;
      this.#endStatement(at);
    }
    return this.#lineStart(next);
  }

  #endStatement(at: number): number {
    if (this.#tokens.open === this.#loop) this.#loop = NONE;
    return this.#add(Kind.Break, at, at + 1);
  }

  #word(start: number): number {
    const { code } = this;
    const tokens = this.#tokens;
    let end = wordEnd(code, start);
    if (code[end] === "?" || code[end] === "!") end = matchEnd(NAME_SUFFIX, code, end);
    if (tokens.kind(this.#last) === Kind.Dot) return this.#add(Kind.Member, start, end);
    const isLabel = code[end] === ":" && code[end + 1] !== ":";
    switch (isLabel ? undefined : KEYWORDS.at(code, start, end)) {
      case undefined:
        return this.#operand(Kind.Name, start, end);
      case "may-modify":
        if (this.#takesModifier) return this.#add(Kind.Break, start, end);
        return this.#openStatement(start, end);
      case "opens":
        return this.#openStatement(start, end);
      case "parts":
        return this.#add(Kind.Break, start, end);
      case "joins":
        return this.#add(Kind.Operator, start, end);
      case "names-methods":
        return this.#add(Kind.Opaque, start, matchEnd(METHOD_NAMES, code, end));
      case "def":
        this.#operand(Kind.Block, start, end);
        return this.#add(Kind.Break, end, matchEnd(DEFINED_NAME, code, end));
      case "do":
        if (this.#loop === NONE || tokens.open !== this.#loop) return this.#add(Kind.Attached, start, end);
        this.#loop = NONE;
        return this.#add(Kind.Break, start, end);
      case "end":
        if (!isWordCharacter(code.charCodeAt(tokens.start(tokens.open)))) return this.#doubt(start, end);
        tokens.close(Kind.Close, start, end);
        return end;
    }
  }

  #openStatement(start: number, end: number): number {
    this.#operand(Kind.Block, start, end);
    if (LOOPS.at(this.code, start, end)) this.#loop = this.#last;
    return end;
  }

  #mark(at: number): number {
    const { code } = this;
    const mark = code.charAt(at);
    const next = code.charAt(at + 1);
    if (mark === "#") return lineEnd(code, at);
    if (this.#tokens.kind(this.#last) === Kind.Dot) {
      const end = matchEnd(OPERATOR_METHOD, code, at);
      if (end > at) return this.#add(Kind.Member, at, end);
      // The method in `f.(1)` has no name.
      if (mark === "(") this.#add(Kind.Member, at, at);
    }
    switch (mark) {
      case "(":
      case "[":
        return this.#bracket(mark, at);
      case "{":
        return this.#add(this.#followsOperand ? Kind.Attached : Kind.Block, at, at + 1);
      case ")":
      case "]":
      case "}":
        return this.#close(mark, at);
      case ",":
        return this.#add(Kind.Break, at, at + 1);
      case ";":
        return this.#endStatement(at);
      case "\\":
        return /\s/.test(next) ? this.#nextLine(lineEnd(code, at)) : this.#doubt(at, at + 1);
      case "@":
        return this.#operand(Kind.Opaque, at, wordEnd(code, at + (next === "@" ? 2 : 1)));
      case "$":
        return this.#operand(Kind.Opaque, at, /\w|-/.test(next) ? wordEnd(code, at + 2) : at + 2);
      case '"':
      case "'":
      case "`":
        return this.#text(at, at + 1, quotedBy(mark, mark !== "'"));
      case ":":
        return this.#colon(at);
      case ".":
        return next === "." ? this.#operator(at) : this.#add(Kind.Dot, at, at + 1);
      case "&":
        return next === "." ? this.#add(Kind.Dot, at, at + 2) : this.#operator(at);
      case "-":
        return next === ">" ? this.#operand(Kind.Opaque, at, at + 2) : this.#operator(at);
      case "|":
        return this.#bar(at);
      case "/":
      case "<":
      case "?":
      case "%":
        return this.#literal(mark, at) ?? this.#operator(at);
      default:
        return this.#operator(at);
    }
  }

  #bracket(mark: string, at: number): number {
    if (mark === "(" && this.#followsDefinedName) return this.#add(Kind.Header, at, at + 1);
    if (this.#followsName && isSpace(this.code.charCodeAt(at - 1))) this.#add(Kind.Unsure, at, at);
    return this.#add(this.#followsOperand ? (mark === "(" ? Kind.Call : Kind.Index) : Kind.Group, at, at + 1);
  }

  #close(mark: string, at: number): number {
    const tokens = this.#tokens;
    const opener = tokens.open;
    if (this.code[tokens.start(opener)] !== OPENING.get(mark)) return this.#doubt(at, at + 1);
    const quoting = mark === "}" ? this.#resumed.get(opener) : undefined;
    tokens.close(quoting || tokens.kind(opener) === Kind.Header ? Kind.Break : Kind.Close, at, at + 1);
    return quoting ? this.#goOnFrom(nextStop(this.code, at + 1, quoting), quoting) : at + 1;
  }

  #colon(at: number): number {
    const { code } = this;
    const next = code.charAt(at + 1);
    if (next === ":") return this.#startsOperand(at, at + 2) ? at + 2 : this.#add(Kind.Dot, at, at + 2);
    if (this.#followsOperand && !isSpace(code.charCodeAt(at - 1))) return this.#add(Kind.Break, at, at + 1);
    if (next === '"' || next === "'") return this.#text(at, at + 2, quotedBy(next, next === '"'));
    const end = matchEnd(SYMBOL, code, at);
    return end > at ? this.#operand(Kind.Text, at, end) : this.#add(Kind.Break, at, at + 1);
  }

  /** Bars at the start of a block hold its parameters. */
  #bar(at: number): number {
    const tokens = this.#tokens;
    if (tokens.is(tokens.open, "|")) {
      tokens.close(Kind.Break, at, at + 1);
      return at + 1;
    }
    return tokens.kind(this.#last) === Kind.Attached
      ? this.#add(Kind.Header, at, at + 1)
      : this.#operator(at);
  }

  /** The literals that start with the sign of an operator. */
  #literal(mark: string, at: number): number | undefined {
    const { code } = this;
    if (!this.#startsOperand(at, at + 1)) return undefined;
    if (mark === "/") return this.#text(at, at + 1, quotedBy(mark, true));
    if (mark === "<") return this.#tokens.is(this.#last, "class") ? undefined : this.#heredoc(at);
    const end = matchEnd(mark === "?" ? CHARACTER : PERCENT_LITERAL, code, at);
    if (end === at) return undefined;
    if (mark === "?") return this.#operand(Kind.Opaque, at, end);
    return this.#text(at, end, quotedBy(code.charAt(end - 1), !/[qwis]/.test(code.charAt(at + 1))));
  }

  #operator(at: number): number {
    const tokens = this.#tokens;
    const end = matchEnd(OPERATOR, this.code, at);
    const kind = SIGNS.at(this.code, at, end);
    if (kind === Kind.Prefix) return this.#operand(kind, at, end);
    if (kind === Kind.Assignment && this.#followsSignature()) {
      tokens.close(Kind.Break, at, end);
      return end;
    }
    if (kind !== undefined) return this.#add(kind, at, end);
    if (!PREFIXES.at(this.code, at, end) || !this.#startsOperand(at, end))
      return this.#add(this.#followsOperand ? Kind.Operator : Kind.Unsure, at, end);
    if (this.#followsOperand) this.#add(Kind.Unsure, at, at);
    return this.#add(Kind.Prefix, at, end);
  }

  /** An `=` here makes a method that has no `end`. */
  #followsSignature(): boolean {
    const tokens = this.#tokens;
    const { open } = tokens;
    if (!tokens.is(open, "def")) return false;
    return (
      this.#followsDefinedName ||
      (tokens.kind(open + 2) === Kind.Header && this.#last === tokens.partner(open + 2))
    );
  }

  #heredoc(at: number): number | undefined {
    const { code } = this;
    HEREDOC.lastIndex = at;
    const [announcement, indent, quote, quoted, bare] = HEREDOC.exec(code) ?? [];
    if (!announcement) return undefined;
    const resumesAt = at + announcement.length;
    const lineFeed = lineEnd(code, resumesAt);
    const body = this.#nextLine(lineFeed);
    const end = terminatorOf(code, body, quoted ?? bare ?? "", indent !== "");
    if (end === undefined) return this.#doubt(at, code.length);
    this.#bodiesEnd.set(lineFeed, lineEnd(code, end) + 1);
    return this.#text(at, body, { interpolates: quote !== "'", heredoc: { end, resumesAt }, depth: 0 });
  }

  #text(start: number, inside: number, quoting: Quoting): number {
    const { code } = this;
    const stop = nextStop(code, inside, quoting);
    if (this.#interpolatesAt(stop, quoting)) {
      this.#operand(Kind.Block, start, start + 1);
      return this.#goOnFrom(stop, quoting);
    }
    if (quoting.heredoc) return this.#operand(Kind.Opaque, start, quoting.heredoc.resumesAt);
    if (stop === code.length) return this.#doubt(start, stop);
    const isString = matchEnd(STARTS_STRING, code, start) > start;
    return this.#operand(isString ? Kind.Text : Kind.Opaque, start, this.#afterText(start, stop));
  }

  #interpolatesAt(stop: number, { closing, heredoc }: Quoting): boolean {
    return stop !== heredoc?.end && closing !== "#" && this.code.startsWith("#{", stop);
  }

  /** A regular expression's options belong to it. */
  #afterText(start: number, stop: number): number {
    const { code } = this;
    return code[start] === "/" || code.startsWith("%r", start) ? wordEnd(code, stop + 1) : stop + 1;
  }

  #goOnFrom(stop: number, quoting: Quoting): number {
    const tokens = this.#tokens;
    if (this.#interpolatesAt(stop, quoting)) {
      this.#resumed.set(tokens.length, quoting);
      return this.#add(Kind.Block, stop + 1, stop + 2);
    }
    if (stop === this.code.length) return stop;
    const end = quoting.heredoc?.resumesAt ?? this.#afterText(tokens.start(tokens.open), stop);
    tokens.close(Kind.Close, stop, stop);
    return end;
  }
}
