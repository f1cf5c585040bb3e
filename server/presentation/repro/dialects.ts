// How each language spells the parts of a script.
import type { Stepping } from "../../analysis/evaluation/passes";

export interface Dialect {
  extension: string;
  command: string;
  comment: string;
  /** What stands between an owner and its constant. */
  scope: string;
  /** Whether a method without arguments still takes brackets. */
  alwaysBrackets: boolean;
  equals: string;
  declare(name: string, code: string): string;
  /** What this code must load first. */
  requires(code: string): string[];
  /** Code that gives a number's usual text, and its text to this many digits. */
  text(number: string): string;
  digits(number: string, count: number): string;
  isWhole: string;
  isFinite: string;
  /** Lines that set `result` to the number of passes, which they stop at `most`. */
  countPasses(loop: Stepping<string>, most: number): string[];
  /** Lines that run `steps`, and that print an error as the result. */
  catching(steps: string[], failure: (error: string) => string[]): string[];
  /** Lines that print a label, which is a string literal, before a value. */
  print(label: string, code?: string): string;
  exit(isRight: string): string;
}

const RUBY_LIBRARIES: [RegExp, string][] = [
  [/\bBigDecimal\b/, "bigdecimal"],
  [/\.to_d\b/, "bigdecimal/util"],
  [/\bJSON\b|\.to_json\b/, "json"],
  [/\.(iso8601|xmlschema)\b/, "time"],
];

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

const ruby: Dialect = {
  extension: "rb",
  command: "ruby",
  comment: "#",
  scope: "::",
  alwaysBrackets: false,
  equals: "==",
  declare: (name, code) => `${name} = ${code}`,
  requires: (code) => RUBY_LIBRARIES.flatMap(([use, name]) => (use.test(code) ? `require "${name}"` : [])),
  text: (number) => `${number}.to_s`,
  digits: (number, count) => `format("%.${count}g", ${number})`,
  isWhole: "result % 1 == 0",
  isFinite: "result.finite?",
  countPasses: ({ first, step, bound, relation }, most) => [
    `counter = ${first}`,
    "result = 0",
    `while counter ${relation} ${bound} && result < ${most}`,
    ...indented([`counter += ${step}`, "result += 1"]),
    "end",
  ],
  catching: (steps, failure) => [
    "begin",
    ...indented(steps),
    "rescue StandardError => error",
    ...indented(failure("error")),
    "end",
  ],
  print: (label, code) => `puts ${code === undefined ? label : `${label.slice(0, -1)}#{${code}.inspect}"`}`,
  exit: (isRight) =>
    /^(true|false)$/.test(isRight) ? `exit ${Number(isRight === "false")}` : `exit(${isRight} ? 0 : 1)`,
};

const javascript: Dialect = {
  extension: "js",
  command: "node",
  comment: "//",
  scope: ".",
  alwaysBrackets: true,
  equals: "===",
  declare: (name, code) => `const ${name} = ${code};`,
  requires: () => [],
  text: (number) => `String(${number})`,
  digits: (number, count) => `${number}.toPrecision(${count})`,
  isWhole: "Number.isInteger(result)",
  isFinite: "Number.isFinite(result)",
  countPasses: ({ first, step, bound, relation }, most) => [
    "let result = 0;",
    `for (let counter = ${first}; counter ${relation} ${bound} && result < ${most}; counter += ${step}) result++;`,
  ],
  catching: (steps, failure) => [
    "try {",
    ...indented(steps),
    "} catch (error) {",
    ...indented(failure("String(error)")),
    "}",
  ],
  print: (label, code) =>
    `console.log(${code === undefined ? label : `${label.replace(/ "$/, '"')}, ${code}`});`,
  exit: (isRight) =>
    `process.exitCode = ${/^(true|false)$/.test(isRight) ? Number(isRight === "false") : `${isRight} ? 0 : 1`};`,
};

export function dialectOf(languageId: string): Dialect {
  return languageId === "ruby" ? ruby : javascript;
}
