// The last lines of a program, and what they should print.
import Fraction from "fraction.js";
import { type Draft, operand, type Spelling } from "./draft";
import { awayFromZero, digitsOf, printed, whole } from "./paper";

export type Use = (draft: Draft, other: string) => { lines: Spelling; right: string };

function show(value: Spelling | string, right: string): ReturnType<Use> {
  const [ruby, script] = typeof value === "string" ? [value, value] : value;
  return { lines: [`puts(${ruby})`, `console.log(String(${script}));`], right };
}

/** A literal for the value on paper where that is short, so that the two sides meet. */
export function boundOf({ paper }: Pick<Draft, "paper">, other: string): string {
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

export const PRINTINGS: Use[] = [
  (d) => ({ lines: [`puts ${operand(d)}`, `console.log(${d.code});`], right: printed(d, d.paper) }),
  (d) => show([`"is #{${d.code}}"`, `\`is \${${d.code}}\``], `is ${printed(d, d.paper)}`),
  (d) => show([`"is " + ${operand(d)}.to_s`, `"is " + ${operand(d)}`], `is ${printed(d, d.paper)}`),
  (d) =>
    show(
      [`{ "n" => ${d.code} }.values.inspect`, `JSON.stringify([${d.code}])`],
      printed(d, d.paper, (text) => `[${text}]`),
    ),
  (d) => show([`format("%s kg", ${d.code})`, `[${d.code}, "kg"].join(" ")`], `${printed(d, d.paper)} kg`),
  (d) => show([`"%s" % [${d.code}]`, `(${d.code}).toString()`], printed(d, d.paper)),
  (d) => ({ lines: [`p(${d.code})`, `console.log("%s", ${d.code});`], right: printed(d, d.paper) }),
];

export const USES: Use[] = [
  ...PRINTINGS,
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
