// What the arguments of a macro spell out.
import {
  type CallExpression,
  constructOf,
  definitionOf,
  type Expression,
  wordOf,
} from "../../../../syntax/expression";

/** Through a constant of the file, and through `freeze`. */
function plain(expression: Expression): Expression {
  const value = definitionOf(expression);
  return value.kind === "call" && value.name === "freeze" && value.receiver ? plain(value.receiver) : value;
}

/** A string or a symbol. */
export function wordAt(expression: Expression | undefined): string | undefined {
  return expression && wordOf(plain(expression));
}

/** The strings and symbols among some arguments, and in the arrays among them. */
export function wordsIn(expressions: Expression[]): string[] {
  return expressions.flatMap((each) => {
    const value = plain(constructOf(each, "spread")?.of ?? each);
    return value.kind === "array"
      ? value.elements.flatMap((item) => wordOf(item) ?? [])
      : (wordOf(value) ?? []);
  });
}

export function numberAt(expression: Expression | undefined): number | undefined {
  const value = expression && plain(expression);
  return value?.kind === "number" ? Number(value.text.replaceAll("_", "")) : undefined;
}

/** `undefined` for anything but an array of numbers. */
export function numbersAt(expression: Expression | undefined): number[] | undefined {
  const list = expression && plain(expression);
  const numbers = list?.kind === "array" ? list.elements.map(numberAt) : [];
  return numbers.length > 0 && numbers.every((each): each is number => Number.isFinite(each))
    ? numbers
    : undefined;
}

export function isTrue(expression: Expression | undefined): boolean {
  return expression?.kind === "value" && expression.value.type === "boolean" && expression.value.value;
}

export function entriesAt(hash: Expression | undefined): [key: string, value: Expression][] {
  const entries = hash && constructOf(plain(constructOf(hash, "spread")?.of ?? hash), "record")?.entries;
  return (entries ?? []).flatMap(({ key, value }) =>
    typeof key === "string" ? [[key, value] as const] : [],
  );
}

/** Its keywords, however they are written: `a: 1`, `"a" => 1` or `{ a: 1 }`. */
export function optionsOf({ args, options = new Map() }: CallExpression): Map<string, Expression> {
  return new Map([...args.flatMap(entriesAt), ...options]);
}

/** As in `Shop::Order`. */
export function constantAt(expression: Expression | undefined, code: string): string | undefined {
  const written = expression ? code.slice(expression.start, expression.end) : "";
  return /^(::)?[A-Z][\w:]*$/.test(written) ? written : undefined;
}
