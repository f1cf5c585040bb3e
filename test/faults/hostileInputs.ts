const repeat = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join("");

/** An ordinary fault. Each input ends with it, and it must still be found. */
const TAIL = { js: "\nlast = 1e400;\n", rb: "\nlast = 1e400\n" };

/** Files that are past a limit, or that would be slow if any step were quadratic. */
export const HOSTILE_INPUTS: Record<string, string> = Object.fromEntries(
  Object.entries({
    "exponent.js": `x = [1e999999999999, Math.floor(1e-${"9".repeat(5000)} * 100), BigInt(1e999999999)];`,
    "exponent.rb": `x = [1e999999999999.to_r, "1e999999999".to_r, "1e999999999".to_d.to_i, (9 ** 9 ** 9).to_f]`,
    "digits.js": `x = 0.${"3".repeat(3_000_000)} === 0x${"f".repeat(1_000_000)};`,
    "digits.rb": `x = ${"7".repeat(3_000_000)}.to_f + 0.${"3".repeat(9_000)}.to_r`,
    "brackets.js": `x = Math.floor(${"(".repeat(50_000)}19.99 * 100${")".repeat(50_000)});`,
    "brackets.rb": `x = ${"[".repeat(50_000)}0.30000000000000001234${"]".repeat(50_000)}.sum == 0.3`,
    "sum.js": `x = 0.1${" + 0.1".repeat(100_000)} === 0.3;`,
    "sum.rb": `x = (0.1${" + 0.1".repeat(100_000)}).to_i`,
    "comparisons.js": `x = 0.1 * a${" < 0.1 * a".repeat(20_000)};`,
    "comparisons.rb": `a = 0.5\nx = 0.1 * a${" < 0.1 * a".repeat(20_000)}`,
    "chain.js": `x = a${".add(Math.floor(a * 0.1))".repeat(10_000)};`,
    "escapes.js": `x = ["${"\\n".repeat(100_000)}", /${"[a]".repeat(500_000)}/];`,
    "templates.js": `x = ${"`${".repeat(20_000)}0.1 < a${"}`".repeat(20_000)};`,
    "elements.js": `x = ${"<a b={c < 0.1}>".repeat(10_000)}${"</a>".repeat(10_000)};`,
    "heredocs.rb": repeat(10_000, (n) => `x = <<~A.size < ${n}\n  #{x * 0.5}\nA\n`),
    "notes.rb": `x = a\n${"  #### note\n".repeat(200_000)}  .to_f`,
    "rewrites.rb": repeat(5_000, (n) => `x = ${n}.5\nf if x > 1\n`),
    "squares.js": `const c0 = 1.1;\n${repeat(5000, (n) => `const c${n + 1} = c${n} * c${n};\n`)}x = c5000 === 0.3;`,
    "squares.rb": `C0 = 3\n${repeat(5000, (n) => `C${n + 1} = C${n} * C${n}\n`)}x = (C5000 / 7).to_f`,
    "reassigned.js": `let v = parseFloat(t);\n${repeat(10_000, () => "v = v * 1.1; if (v > 0.3) f(v);\n")}`,
    "calls.js": `const f0 = (t) => parseFloat(t);\n${repeat(50, (n) => `const f${n + 1} = (t) => f${n}(t) + f${n}(t + 1);\nx = f${n}(a) === 0.3;\n`)}`,
    "branches.rb": `v = Float(t)\n${repeat(60, (n) => `v += Float(t${n}) if c${n}\nx = v == 0.3\n`)}`,
    "loop.js": "for (let x = 0; x < 1e15; x += 0.1) f(x);",
    "comment.rb": `# ${'it\'s "a" '.repeat(200_000)}\n${" ".repeat(500_000)}x = 1`,
    "formulas.js": repeat(100, (n) => `x = Math.floor(price * ${n + 2}.1);\n`),
    "findings.js": repeat(5000, (n) => `const v${n} = 0.3000000000000000${n}1234;\n`),
  }).map(([name, text]) => [name, text + TAIL[name.endsWith(".js") ? "js" : "rb"]]),
);

const files = (count: number, fileAt: (index: number) => [path: string, text: string]) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => fileAt(index)));

/** Projects, of which the first file is checked. It ends like the inputs above. */
export const HOSTILE_PROJECTS: Record<string, Record<string, string>> = {
  "a chain of 10,000 imports": {
    "a.js": `import { RATE } from "./m0.js";\nx = Math.floor(RATE * 100);${TAIL.js}`,
    ...files(10_000, (n) => [`m${n}.js`, `export { RATE } from "./m${n + 1}.js";`]),
    "m10000.js": "export const RATE = 0.29;",
    "package.json": "{}",
  },
  "a cycle of 1,000 imports": {
    "a.js": `import { rate } from "./m0.js";\nx = Math.floor(rate(t) * 100);${TAIL.js}`,
    ...files(1_000, (n) => [
      `m${n}.js`,
      `export * from "./m${(n + 1) % 1_000}.js";\nexport * from "./m${(n + 7) % 1_000}.js";`,
    ]),
    "package.json": "{}",
  },
  "calls that double in each of 50 files": {
    "a.js": `import { f } from "./m0.js";\nx = Math.floor(f(parseFloat(t)) * 100);${TAIL.js}`,
    ...files(50, (n) => [
      `m${n}.js`,
      `import { f as g } from "./m${n + 1}.js";\nexport const f = (x) => g(x) + g(x + 1);`,
    ]),
    "package.json": "{}",
  },
  "a schema of 5,000 tables": {
    "app/models/order4999.rb": `class Order4999 < ApplicationRecord\n  def cents = (price * 100).to_i\nend${TAIL.rb}`,
    "db/schema.rb": `ActiveRecord::Schema.define do\n${repeat(5_000, (n) => `  create_table "order${n}s" do |t|\n    t.float "price"\n    t.integer "fee_cents"\n  end\n`)}end\n`,
    Gemfile: "",
  },
};
