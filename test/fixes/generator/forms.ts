// Programs with one function over the fields of a form. It is called with ordinary values, and then with nil, empty
// text and infinities, for which it must do what it did. Only running the program shows those values.
import fc from "fast-check";
import Fraction from "fraction.js";
import { AS_BEFORE, type Case } from "../trial";
import { type Language, spelled, type Spelling } from "./draft";
import { awayFromZero, printed, whole } from "./paper";
import { boundOf } from "./uses";

interface Calculation {
  code: Spelling;
  /** The same in Ruby, with `&.` at each step. */
  chain: string;
  paper(price: Fraction, fee: Fraction): Fraction;
}

const IN_CENTS: Calculation = {
  code: ["price.to_f * 100", "parseFloat(price) * 100"],
  chain: "price&.to_f&.*(100)",
  paper: (price) => price.mul(100),
};

const CALCULATIONS: Calculation[] = [
  IN_CENTS,
  {
    code: ["price.to_f * 3", "Number(price) * 3"],
    chain: "price&.to_f&.*(3)",
    paper: (price) => price.mul(3),
  },
  {
    code: ["price.to_f + fee.to_f", "parseFloat(price) + parseFloat(fee)"],
    chain: "price&.to_f&.+(fee.to_f)",
    paper: (price, fee) => price.add(fee),
  },
  {
    code: ["price.to_f - fee.to_f", "parseFloat(price) - parseFloat(fee)"],
    chain: "price&.to_f&.-(fee.to_f)",
    paper: (price, fee) => price.sub(fee),
  },
];

/** `helper` stands before the function, and `body` inside it. Without a body, `value` is the calculation itself. */
type Holding = (
  ruby: string,
  script: string,
  chain: string,
) => { helper?: Spelling; body?: Spelling; value?: Spelling };

const HOLDINGS: Holding[] = [
  (rb, js) => ({ value: [`(${rb})`, `(${js})`] }),
  (rb, js) => ({ body: [`amount = ${rb}`, `const amount = ${js};`] }),
  (rb, js) => ({ body: [`amount = ${rb} if price`, `let amount«: any»;\n  if (price) amount = ${js};`] }),
  (rb, js) => ({ body: [`amount = price && ${rb}`, `const amount«: any» = price && ${js};`] }),
  (_, js, chain) => ({ body: [`amount = ${chain}`, `const amount«: any» = price ? ${js} : null;`] }),
  (_, js, chain) => ({ value: [chain, `(${js} || 0)`] }),
  (_, js, chain) => ({ value: [`(${chain})`, `((price && ${js})« as number»)`] }),
  (rb, js) => ({
    body: [
      `amount = case price\n  when String then ${rb}\n  end`,
      `let amount«: any» = "";\n  if (price) amount = ${js};`,
    ],
  }),
  (rb, js) => ({
    helper: [
      `def amount_of(price, fee)\n  return unless price\n  ${rb}\nend`,
      `function amountOf(price«: string», fee«: string»)«: any» {\n  if (price) return ${js};\n}`,
    ],
    body: ["amount = amount_of(price, fee)", "const amount = amountOf(price, fee);"],
  }),
  (rb, js) => ({
    body: [`line = { amount: (${rb} if price) }`, `const line = { amount: (price && ${js})« as number» };`],
    value: ["line[:amount]", "line.amount"],
  }),
  (rb, js) => ({ body: [`amount = (${rb})`, `const amount«: Money» = (${js})« as Money»;`] }),
];

/** The function's last lines, and what it gives for the ordinary values. A limit equals the value on paper. */
type Ending = (value: string, paper: Fraction, language: Language) => { result: Spelling; right: string };

const toZero = (paper: Fraction) => whole(paper.abs().floor().mul(paper.s));

function compared(ruby: string, script: string, holds: boolean): Ending[] {
  const right = String(holds);
  return [
    (value) => ({ result: [`${value} ${ruby} limit`, `return ${value} ${script} limit;`], right }),
    (value) => ({ result: [`${value} ${ruby} next_limit`, `return ${value} ${script} queue.next;`], right }),
    (value) => ({
      result: [
        `return true if limit ${ruby} ${value}\n  false`,
        `const seen«: boolean[]» = [];\n  const all = seen;\n  ${value.replace(/^\((\w+\(\w+\) . [\w()]+)\)$/, "$1")} ${script} limit && all.push(true);\n  return seen.length > 0;`,
      ],
      right,
    }),
  ];
}

const STORED: Ending = (value, paper, language) => ({
  result: [
    `{ total: ${value} }.then { |sent| sent[:total] }`,
    `const sent«: { total: Money }» = { total: ${value}« as Money» };\n  return JSON.stringify(sent).slice(9, -1);`,
  ],
  right: printed({ language }, paper),
});

const ENDINGS: Ending[] = [
  (value, paper) => ({ result: [`${value}.to_i`, `return Math.trunc(${value});`], right: toZero(paper) }),
  (value, paper) => ({ result: [`${value}&.to_i`, `return ${value} | 0;`], right: toZero(paper) }),
  (value, paper) => ({
    result: [`${value}.floor`, `return Math.floor(${value});`],
    right: whole(paper.floor()),
  }),
  (value, paper) => ({
    result: [`${value}&.floor`, `return Math.floor(${value})« as Money»;`],
    right: whole(paper.floor()),
  }),
  (value, paper) => ({
    result: [`${value}&.ceil`, `return Math.ceil(${value});`],
    right: whole(paper.ceil()),
  }),
  (value, paper) => ({
    result: [`cents = ${value}.to_i\n  cents`, `const cents = Math.trunc(${value});\n  return cents;`],
    right: toZero(paper),
  }),
  (value, paper, language) => ({
    result: [`${value}&.round(1)`, `return ${value}?.toFixed(1);`],
    right:
      language === "rb"
        ? printed({ language }, awayFromZero(paper, 1))
        : Number(awayFromZero(paper, 1)).toFixed(1),
  }),
  (value, paper, language) => ({
    result: [`"#{${value}}kg"`, `return \`\${${value}}kg\`;`],
    right: printed({ language }, paper, (text) => `${text}kg`),
  }),
  STORED,
  ...compared("==", "===", true),
  ...compared("!=", "!==", false),
  ...compared("<", "<", false),
  ...compared("<=", "<=", true),
  ...compared(">", ">", false),
  ...compared(">=", ">=", true),
];

/** The price, the fee and the limit of each odd call. */
const ODD_CALLS: Spelling = [
  `[nil, "1", 2], ["", "", 0], ["1", "2", nil], ["1", "2", Float::INFINITY], ["1", "2", -Float::INFINITY], ["2", "1e999", Float::INFINITY], ["2", "1e999", -Float::INFINITY]`,
  `[undefined, "1", 2], ["", "", 0], ["1", "2", «Number(»null«)»], ["1", "2", Infinity], ["1", "2", -Infinity], ["2", "1e999", Infinity], ["2", "1e999", -Infinity]`,
];
const ODD_COUNT = 7;

const amount = fc.oneof(
  fc.constantFrom("0.1", "0.2", "0.7", "1.1", "1.15", "4.35", "19.99"),
  fc.integer({ min: 1, max: 99_999 }).map((cents) => (cents / 100).toFixed(2)),
);

export const forms: fc.Arbitrary<Case> = fc
  .record({
    language: fc.constantFrom<Language>("rb", "rb", "mjs", "mts"),
    calculation: fc.constantFrom(...CALCULATIONS),
    holding: fc.constantFrom(...HOLDINGS),
    ending: fc.constantFrom(...ENDINGS),
    price: amount,
    fee: amount,
  })
  // A stored amount in cents is rightly made an Integer, and so prints otherwise.
  .filter(
    ({ language, calculation, ending }) => language !== "rb" || calculation !== IN_CENTS || ending !== STORED,
  )
  .map(({ language, calculation, holding, ending, price, fee }) => {
    const spell = (spelling: Spelling = ["", ""]) => spelled({ language }, spelling);
    const paper = calculation.paper(new Fraction(price), new Fraction(fee));
    const { helper, body, value = ["amount", "amount"] } = holding(...calculation.code, calculation.chain);
    const { result, right } = ending(spell(value), paper, language);
    const calls = `[["${price}", "${fee}", ${boundOf({ paper }, "0")}], ${spell(ODD_CALLS)}]`;
    const code = spell([
      `${spell(helper)}
def next_limit = (@taken += 1) && @limit
def outcome(price, fee, limit)
  ${spell(body)}
  ${spell(result)}
end
Marshal.load(Marshal.dump(${calls})).each do |call|
  @taken, @limit = 0, call.last
  puts outcome(*call).inspect.delete('"'), @taken
rescue StandardError
  puts "raised", "-"
end
`,
      `«type Money = number & { brand: "money" };»
${spell(helper)}
class Queue {
  taken = 0;
  limit = 0;
  get next() {
    this.taken++;
    return this.limit;
  }
}
const queue = new Queue();
export function outcome(price«: string», fee«: string», limit«: number») {
  ${spell(body)}
  ${spell(result)}
}
for (const call of structuredClone(${calls})« as [string, string, number][]») {
  Object.assign(queue, { taken: 0, limit: call[2] });
  try {
    console.log(String(outcome(...call)) || "empty", queue.taken);
  } catch {
    console.log("raised -");
  }
}
`,
    ]);
    return {
      file: `a.${language}`,
      code,
      right: `${right} ${`${AS_BEFORE} `.repeat(1 + 2 * ODD_COUNT)}`.trim(),
    };
  });
