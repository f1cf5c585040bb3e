// What a program may do with a value on its way: arithmetic, and the places that hold it.
import Fraction from "fraction.js";
import { calculated, held, operand, type Step } from "./draft";

export const STEPS: Step[] = [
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
