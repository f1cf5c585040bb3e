// Small programs of a literal, a few steps and a use. What each means on paper is worked out here, in plain fractions.
import fc from "fast-check";
import Fraction from "fraction.js";
import type { Case } from "./trial";

type Language = "rb" | "mjs" | "mts";

/** A program so far: its statements, and code for its value. */
interface Draft {
  language: Language;
  lines: string[];
  code: string;
  paper: Fraction;
  /** The code needs brackets to be an operand. */
  isLoose: boolean;
}

/** Code in Ruby and in JavaScript. `«…»` holds what only TypeScript has. */
type Spelling = [ruby: string, script: string];
type Step = (draft: Draft, other: string, name: string) => Draft;
type Use = (draft: Draft, other: string) => { lines: Spelling; right: string };

const operand = ({ code, isLoose }: Draft) => (isLoose ? `(${code})` : code);

function spelled({ language }: Draft, [ruby, script]: Spelling): string {
  return language === "rb" ? ruby : script.replace(/«(.*?)»/g, language === "mts" ? "$1" : "");
}

function calculated(draft: Draft, spelling: Spelling | string, paper: Fraction): Draft {
  return {
    ...draft,
    code: typeof spelling === "string" ? spelling : spelled(draft, spelling),
    paper,
    isLoose: true,
  };
}

function held(draft: Draft, statements: Spelling, code: Spelling | string, paper = draft.paper): Draft {
  return {
    ...calculated(draft, code, paper),
    lines: [...draft.lines, spelled(draft, statements)],
    isLoose: false,
  };
}

const STEPS: Step[] = [
  (d, other) => calculated(d, `${operand(d)} + ${other}`, d.paper.add(other)),
  (d, other) => calculated(d, `${other} - ${operand(d)}`, new Fraction(other).sub(d.paper)),
  (d, other) => calculated(d, `${operand(d)} * ${other}`, d.paper.mul(other)),
  (d, other) => calculated(d, `${operand(d)} / ${other}`, d.paper.div(other)),
  (d) => calculated(d, `${operand(d)} * 100`, d.paper.mul(100)),
  (d) => calculated(d, `3 * ${operand(d)}`, d.paper.mul(3)),
  (d) => calculated(d, `${operand(d)} / 4`, d.paper.div(4)),
  (d) => calculated(d, `${operand(d)} ** 2`, d.paper.mul(d.paper)),
  (d) => calculated(d, `-${operand(d)}`, d.paper.neg()),
  (d) => ({ ...calculated(d, [`${operand(d)}.abs`, `Math.abs(${d.code})`], d.paper.abs()), isLoose: false }),
  (d, other) =>
    calculated(
      d,
      [`${operand(d)} + "${other}".to_f`, `${operand(d)} + parseFloat("${other}")`],
      d.paper.add(other),
    ),
  (d, _, v) => held(d, [`${v} = ${d.code}`, `const ${v} = ${d.code};`], v),
  (d, _, v) =>
    held(
      d,
      [`${v.toUpperCase()} = ${d.code}`, `export const ${v}«: number» = ${d.code};`],
      [v.toUpperCase(), v],
    ),
  (d, other, v) =>
    held(
      d,
      [`${v} = ${d.code}\n${v} += ${other}`, `let ${v} = ${d.code};\n${v} += ${other};`],
      v,
      d.paper.add(other),
    ),
  (d, other, v) =>
    held(
      d,
      [`${v} = ${other}`, `const ${v}«: number» = ${other};`],
      `(${operand(d)} * ${v})`,
      d.paper.mul(other),
    ),
  (d, _, v) =>
    held(
      d,
      [`${v} = { net: ${d.code}, n: 2 }`, `const ${v} = { net: ${d.code}, n: 2 };`],
      [`${v}[:net]`, `${v}.net`],
    ),
  (d, other, v) =>
    held(d, [`${v} = [${other}, ${d.code}]`, `const ${v} = [${other}, ${d.code}];`], `${v}[1]`),
  (d, other, v) =>
    held(
      d,
      [`${v} = "ab".size > 1 ? ${d.code} : ${other}`, `const ${v} = "ab".length > 1 ? ${d.code} : ${other};`],
      v,
    ),
  (d, _, v) =>
    held(
      d,
      [`${v} = nil`, `const ${v} = [1].find((n) => n > 1);`],
      [`(${v} || ${d.code})`, `(${v} ?? ${d.code})`],
    ),
  (d, other, v) =>
    held(
      d,
      [`def ${v}(price) = price * ${other}`, `const ${v} = (price«: number») => price * ${other};`],
      `${v}(${d.code})`,
      d.paper.mul(other),
    ),
  (d, other, v) =>
    held(
      d,
      [
        `def ${v}(net, fee = ${other})\n  net + fee\nend`,
        `function ${v}(net«: number», fee = ${other})«: number» {\n  return net + fee;\n}`,
      ],
      `${v}(${d.code})`,
      d.paper.add(other),
    ),
  (d, other, v) =>
    held(
      d,
      [
        `${v} = ${d.code}\n[${other}, 0.2].each { |part| ${v} += part }`,
        `let ${v} = ${d.code};\nfor (const part of [${other}, 0.2]) ${v} += part;`,
      ],
      v,
      d.paper.add(other).add("0.2"),
    ),
];

/** The decimal digits, to more places than any double has. */
const digitsOf = (paper: Fraction) => `${(paper.s * paper.n * 10n ** 80n) / paper.d}e-80`;

function printed({ language }: Draft, paper: Fraction): string {
  const text = String(Number(digitsOf(paper)));
  if (language !== "rb") return text;
  const size = Math.abs(Number(text));
  const [, head, exponent] = /^(.*?)(e.*)?$/.exec(
    size >= 1e16 || (size > 0 && size < 1e-4) ? Number(text).toExponential() : text,
  )!;
  return (head!.includes(".") ? head : `${head}.0`) + (exponent?.replace(/\b(\d)$/, "0$1") ?? "");
}

const awayFromZero = (paper: Fraction, places: number) => paper.abs().round(places).mul(paper.s);
const whole = (paper: Fraction) => String(paper.s * paper.n);

function show(value: Spelling | string, right: string): ReturnType<Use> {
  const [ruby, script] = typeof value === "string" ? [value, value] : value;
  return { lines: [`puts(${ruby})`, `console.log(String(${script}));`], right };
}

/** A literal for the value on paper where that is short, so that the two sides meet. */
function boundOf({ paper }: Draft, other: string): string {
  const digits = paper.toString(12);
  return /^-?\d{1,7}(\.\d{1,6})?$/.test(digits) ? (digits.includes(".") ? digits : `${digits}.0`) : other;
}

function compared(ruby: string, script: string, holds: (order: number) => boolean): Use {
  return (d, other) => {
    const bound = boundOf(d, other);
    return show(
      [
        `${d.code} ${ruby} ${bound}`,
        `${d.code} ${script} Number(${bound})`.replace(
          /Number\((.*?)\)$/,
          d.language === "mts" ? "$&" : "$1",
        ),
      ],
      String(holds(d.paper.compare(bound))),
    );
  };
}

const USES: Use[] = [
  (d) => ({ lines: [`puts ${operand(d)}`, `console.log(${d.code});`], right: printed(d, d.paper) }),
  (d) => show([`"is #{${d.code}}"`, `\`is \${${d.code}}\``], `is ${printed(d, d.paper)}`),
  (d) => show([`"is " + ${operand(d)}.to_s`, `"is " + ${operand(d)}`], `is ${printed(d, d.paper)}`),
  (d) =>
    show([`{ "n" => ${d.code} }.values.inspect`, `JSON.stringify([${d.code}])`], `[${printed(d, d.paper)}]`),
  (d) => show([`${operand(d)}.class`, `typeof ${operand(d)}`], d.language === "rb" ? "Float" : "number"),
  (d) => show([`${operand(d)}.finite?`, `Number.isFinite(${d.code})`], "true"),
  (d, other) =>
    show(
      [`[${d.code}, ${other}].max`, `Math.max(${d.code}, ${other})`],
      printed(d, d.paper.gt(other) ? d.paper : new Fraction(other)),
    ),
  (d) => show([`${operand(d)}.floor`, `Math.floor(${d.code})`], whole(d.paper.floor())),
  (d) =>
    show([`(${operand(d)} * 100).ceil`, `Math.ceil(${operand(d)} * 100)`], whole(d.paper.mul(100).ceil())),
  (d) =>
    show(
      [`(${operand(d)} * 100).to_i`, `Math.trunc(${operand(d)} * 100)`],
      whole(d.paper.mul(100).abs().floor().mul(d.paper.s)),
    ),
  (d) =>
    show(
      [`(${operand(d)} * 100).round`, `Math.round(${operand(d)} * 100)`],
      whole(d.language === "rb" ? awayFromZero(d.paper.mul(100), 0) : d.paper.mul(100).add("0.5").floor()),
    ),
  (d) => {
    const rounded = awayFromZero(d.paper, 2);
    const sign = d.paper.s < 0n && rounded.n === 0n ? "-" : "";
    return show(
      [`${operand(d)}.round(2)`, `${operand(d)}.toFixed(2)`],
      d.language === "rb" ? printed(d, rounded) : sign + Number(digitsOf(rounded)).toFixed(2),
    );
  },
  (d) =>
    show([`${operand(d)}.abs % 0.05`, `Math.abs(${d.code}) % 0.05`], printed(d, d.paper.abs().mod("0.05"))),
  compared("==", "===", (order) => order === 0),
  compared("!=", "!==", (order) => order !== 0),
  compared("<=", "<=", (order) => order <= 0),
  compared("<", "<", (order) => order < 0),
  compared(">=", ">=", (order) => order >= 0),
  (d, other) => {
    const bound = boundOf(d, other);
    return {
      lines: [
        `settled = ->(paid) { ${d.code} == paid }\nputs settled.call(${bound}), settled.call(nil), settled.call(0.0 / 0), settled.call("")`,
        `const settled = (paid«?: number | string | null») => ${d.code} === paid;\nconsole.log(settled(${bound}), settled(null), settled(NaN), settled(""));`,
      ],
      right: `${d.paper.equals(bound)} false false false`,
    };
  },
  (d) => {
    const count = Number(whole(d.paper.abs().mul(100).floor().mod(9))) + 2;
    const [step, bound] = [new Fraction(count + 5, 100), new Fraction((count + 5) * count, 100)].map((each) =>
      each.toString(),
    );
    return {
      lines: [
        `x = 0.0\nwhile x <= ${bound}\n  puts x\n  x += ${step}\nend`,
        `for (let x = 0; x <= ${bound}; x += ${step}) console.log(x);`,
      ],
      right: Array.from({ length: count + 1 }, (_, pass) => printed(d, new Fraction(step!).mul(pass))).join(
        " ",
      ),
    };
  },
];

const literal = fc.oneof(
  fc.constantFrom(
    "0.1",
    "0.2",
    "0.3",
    "0.7",
    "1.1",
    "0.05",
    "0.19",
    "1.005",
    "2.675",
    "4.35",
    "19.99",
    "0.5",
    "3.0",
  ),
  fc.integer({ min: 1, max: 99_999 }).map((cents) => (cents / 100).toFixed(2)),
);

/** One in four starts from a number that only running the program would show. */
function start(language: Language, digits: string, isHidden: boolean): Draft {
  const draft = { language, lines: [], code: digits, paper: new Fraction(digits), isLoose: false };
  const reversed = [...digits].reverse().join("");
  return isHidden
    ? held(
        draft,
        [
          `price = "${reversed}".reverse.to_f`,
          `const price = parseFloat([..."${reversed}"].reverse().join(""));`,
        ],
        "price",
      )
    : draft;
}

export function programs(count: number, seed: number): Case[] {
  const step = fc.tuple(fc.constantFrom(...STEPS), literal);
  const parts = fc.tuple(
    fc.constantFrom<Language>("rb", "rb", "mjs", "mts"),
    literal,
    fc.nat(3),
    fc.array(step, { maxLength: 4 }),
    fc.constantFrom(...USES),
    literal,
  );
  return fc
    .sample(parts, { seed, numRuns: count, unbiased: true })
    .map(([language, digits, chance, steps, use, last]) => {
      const draft = steps.reduce(
        (sofar, [take, other], index) => take(sofar, other, `v${index}`),
        start(language, digits, chance === 0),
      );
      const { lines, right } = use(draft, last);
      return {
        file: `a.${language}`,
        code: `${[...draft.lines, spelled(draft, lines)].join("\n")}\n`,
        right,
      };
    });
}
