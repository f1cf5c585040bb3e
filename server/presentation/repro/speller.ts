// Writes an expression as code that stands alone: each input and each name in it becomes a variable of the script.
import { fractionToDecimal } from "../../../shared/numbers/decimal";
import type { Value } from "../../../shared/runtime/value";
import type { Analysis } from "../../analysis/analysis";
import type { Evaluator } from "../../analysis/evaluation/evaluator";
import { quotation } from "../../analysis/fixes/fix";
import type { CallExpression, Expression } from "../../syntax/expression";
import { printable } from "../plainText";
import type { Dialect } from "./dialects";

/** Some part has no spelling, so there can be no script. */
export class Unspellable extends Error {}

/** Only the operators that every reader ranks alike go without brackets. */
const RANKS: Record<string, number> = { "*": 3, "/": 3, "+": 2, "-": 2 };
const COMPARISON = /^([=!]==?|[<>]=?)$/;
/** A word that is not called, or a key in quotes. */
const WORD = /\b[a-z]\w*\b(?!\s*\()/gi;
/** The keywords of both languages, and the names that a script has its own use for. */
const TAKEN = new Set(
  `alias and arguments await begin break case catch class console const continue debugger def default delete do else
  elsif end ensure enum error eval exit export exports extends false finally for format function if import in
  instanceof interface let module new next nil not null or package private process protected public puts redo require
  rescue result retry return self static super switch then this throw true try typeof undef undefined unless until var
  void when while with yield`.split(/\s+/),
);

export class Speller {
  readonly declarations: string[] = [];
  /** By the source and the code that each stands for. */
  readonly #variables = new Map<string, string>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly analysis: Analysis,
    private readonly dialect: Dialect,
  ) {}

  code(expression: Expression): string {
    if (expression.kind === "number") return expression.text;
    if (expression.kind === "value") return this.literal(expression.value);
    const held = this.#held(expression);
    if (held !== undefined) return this.#variable(expression, held);
    if (expression.kind === "name") return expression.name;
    if (expression.kind === "array")
      return `[${expression.elements.map((each) => this.code(each)).join(", ")}]`;
    if (expression.kind === "call") return this.#call(expression);
    throw new Unspellable();
  }

  /** The same as the receiver of a method. */
  receiver(expression: Expression): string {
    const code = this.code(expression);
    const isNumber = expression.kind === "number" || expression.kind === "value";
    const needsBrackets = isNumber && (this.dialect.alwaysBrackets ? /^[-+\d.]/ : /^[-+]/).test(code);
    return needsBrackets || this.#operatorOf(expression) !== undefined ? `(${code})` : code;
  }

  literal(value: Value): string {
    const { numbers } = this.analysis.language;
    let code: string | undefined;
    if (value.type === "float") code = numbers.spell(value.value);
    else if (value.type === "decimal") code = numbers.spellDecimal(value.value.toString());
    else if (value.type === "array")
      code = `[${value.elements.map((each) => this.literal(each)).join(", ")}]`;
    else if (value.type !== "rational") code = numbers.runtime.inspect(value);
    else {
      const digits = fractionToDecimal(value.value)?.toFixed();
      code = digits !== undefined && digits.length < 60 ? `${digits}r` : numbers.spellFraction(value.value);
    }
    if (code === undefined) throw new Unspellable();
    return printable(code);
  }

  /** The code of a value that is given, or that a name stands for. */
  #held(expression: Expression): string | undefined {
    const { evaluator, analysis } = this;
    const { outcome, height } = evaluator.evaluate(expression);
    if (outcome.status !== "known" || outcome.value.type === "module") return undefined;
    const isGlobal =
      expression.kind === "name" &&
      expression.binding.kind === "undeclared" &&
      analysis.language.numbers.runtime.global(expression.name).status === "known";
    if (isGlobal || expression.kind === "array") return undefined;
    // Nothing was worked out below it, so the witness gave it.
    if (height === 0) return this.literal(outcome.value);
    const definition = this.#definitionOf(expression);
    return definition && this.code(definition);
  }

  #definitionOf(expression: Expression): Expression | undefined {
    if (expression.kind === "name" && expression.binding.kind === "assigned-once")
      return expression.binding.value;
    const definition = this.analysis.program.definitionOf(expression);
    return definition?.isSure ? definition.value : undefined;
  }

  #variable(expression: Expression, code: string): string {
    const source = quotation(this.analysis.file.textOf(expression), 70);
    const known = this.#variables.get(`${source}\n${code}`);
    if (known !== undefined) return known;
    const word = source.match(WORD)?.findLast((each) => !/^(to_|value$)/.test(each)) ?? "value";
    const stem = /[a-z]/.test(word) ? word.replace(/^./, (first) => first.toLowerCase()) : word.toLowerCase();
    const names = new Set(this.#variables.values());
    let name = stem;
    for (let count = 2; TAKEN.has(name) || names.has(name); count++) name = stem + count;
    this.#variables.set(`${source}\n${code}`, name);
    const remark =
      source.toLowerCase() === name.toLowerCase() ? "" : ` ${this.dialect.comment} ${printable(source)}`;
    this.declarations.push(this.dialect.declare(name, code) + remark);
    return name;
  }

  #call(call: CallExpression): string {
    const { form, name, receiver, args, options } = call;
    const [right] = args;
    if (form === "binary" && receiver && right)
      return `${this.#operand(receiver, name, 0)} ${name} ${this.#operand(right, name, 1)}`;
    if (form === "unary" && receiver)
      return `${name.replace("@", "")}${/\w/.test(name) ? " " : ""}${this.#operand(receiver, "", 0)}`;
    const owner = receiver && this.receiver(receiver);
    const list = [
      ...args.map((each) => this.code(each)),
      ...Array.from(options ?? [], ([key, each]) => `${key}: ${this.code(each)}`),
    ].join(", ");
    if (form === "index") return `${owner}[${list}]`;
    if (form === "property") return `${owner}${this.dialect.scope}${name}`;
    const callee = `${form === "new" ? "new " : ""}${owner === undefined ? "" : `${owner}.`}${name}`;
    return list === "" && !this.dialect.alwaysBrackets ? callee : `${callee}(${list})`;
  }

  /** `side` is 1 on the right of `outer`, where an operator of the same rank needs brackets too. */
  #operand(expression: Expression, outer: string, side: 0 | 1): string {
    const [code, inner] = [this.code(expression), this.#operatorOf(expression)];
    const rankOf = (operator: string): number => RANKS[operator] ?? (COMPARISON.test(operator) ? 1 : NaN);
    const isClear =
      inner === undefined
        ? !/^[-+]/.test(code) || !Number.isNaN(rankOf(outer))
        : rankOf(inner) > 1 && rankOf(inner) >= rankOf(outer) + side;
    return isClear ? code : `(${code})`;
  }

  /** That of its code, where that is an operation. A prefix gives the empty string. */
  #operatorOf(expression: Expression): string | undefined {
    if (expression.kind !== "call" || (expression.form !== "binary" && expression.form !== "unary"))
      return undefined;
    const { outcome, height } = this.evaluator.evaluate(expression);
    if (outcome.status === "known" && height === 0) return undefined;
    return expression.form === "binary" ? expression.name : "";
  }
}
