// Each snippet's highest grade. The labels are model-labelled.
import { describe, expect, test } from "vitest";
import { findingsIn } from "../support/cursor";

type Grade = "warning" | "audit" | "nothing";
type Table = Partial<Record<Grade, string[]>>;

function gradeOf(languageId: string, source: string): Grade {
  const findings = findingsIn(languageId, source, {}, true);
  const warnings = findings.filter(({ audit }) => !audit).map(({ message }) => message);
  expect(findingsIn(languageId, source).map(({ message }) => message)).toEqual(warnings);
  return warnings.length > 0 ? "warning" : findings.length > 0 ? "audit" : "nothing";
}

function graded(title: string, tables: { typescript?: Table; ruby?: Table }) {
  const rows = Object.entries(tables).flatMap(([languageId, table]) =>
    Object.entries(table).flatMap(([grade, sources]) => sources.map((source) => [grade, source, languageId])),
  );
  describe(title, () => {
    test.each(rows)("%s: %s", (grade, source, languageId) =>
      expect(gradeOf(languageId!, source!)).toBe(grade),
    );
  });
}

graded("the operation shows a fraction", {
  typescript: {
    warning: [
      "export const f = (dose) => Math.floor(dose / 0.01)",
      "export const f = (level) => Math.floor(level / 0.05)",
      "export const f = (thing) => Math.trunc(100 * thing.foo)",
      "export const f = (thing) => (thing * 1e8) | 0",
      "export const f = (a, b) => Math.floor((a + b) * 100)",
      "export const f = (v, digits) => Math.floor(v * 10 ** digits)",
      "export const f = (weight) => Math.floor(weight * 1000)",
      "export const f = (v) => Math.floor((v - Math.floor(v)) * 100)",
      "export const f = (v) => Math.floor((v % 1) * 100)",
      "export const f = (p) => Math.floor(Math.min(Math.max(p.speed + 0.15, 0.25), 4) * 100)",
    ],
    audit: [
      "export const f = (start) => Math.floor(start * 1000)",
      "export const f = (v) => Math.floor(v * 100); export const g = (list) => f(list.length)",
      "export const f = (v) => `${v * 100}%`",
    ],
    nothing: [
      "export const f = (list) => Math.floor(list.length * 100)",
      "export const f = (v) => Math.floor(Math.round(v) * 100)",
      "export const f = (v) => Math.floor(v * 100 + 0.5)",
      "export const f = (v) => Math.floor(v * 255)",
      "export const f = (v) => Math.floor(v / 0.25)",
      'import { LIMIT } from "elsewhere"; Math.floor(LIMIT * 100)',
      "export const f = (box, v) => { box.style.width = `${v * 100}%` }",
    ],
  },
  ruby: {
    audit: [
      "def f(dose) = (dose * 100).to_i",
      "def f(bill) = (bill.amount_cents * bill.conversion_rate).floor",
      "def f(dose) = { amount_cents: dose * 100 }",
      'def f(shift, plan) = "#{shift.hours - plan.hours} over"',
      "def f(dose) = (dose / 0.01).floor",
      "def f(v) = ((v - v.floor) * 100).floor",
    ],
    nothing: [
      "def f(list) = (list.size * 100).to_i",
      "def f(v) = (v.to_d * 100).to_i",
      "def f(v = 0.1r) = (v * 100).to_i",
    ],
  },
});

const NAMES = "dueNow carbonOffset position opacity elapsed cents count index scale margin createdAt x".split(
  " ",
);

describe("a name never erases a warning", () => {
  const snake = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  test.each([
    ["typescript", "export function f(s) { const NAME = parseFloat(s); return Math.floor(NAME * 100) }"],
    ["typescript", "export function f(s) { const NAME = Math.floor(parseFloat(s) * 100); return NAME }"],
    ["typescript", "export function f(NAME) { return Math.floor(NAME / 0.01) }"],
    [
      "typescript",
      "export function f(s, t) { const NAME = parseFloat(s); return `${NAME + parseFloat(t)}` }",
    ],
    [
      "typescript",
      "export function f(s, t) { const NAME = parseFloat(s) + parseFloat(t); return `${NAME}` }",
    ],
    [
      "typescript",
      "export function f(s, t, u) { const NAME = parseFloat(s); return NAME + parseFloat(t) === parseFloat(u) }",
    ],
    ["typescript", "export function f(s, o) { const NAME = parseFloat(s); o.feeCents = NAME * 100 }"],
    ["ruby", "def f(s)\n  NAME = Float(s)\n  (NAME * 100).to_i\nend"],
    ["ruby", "def f(NAME) = (NAME.to_f * 100).to_i"],
    ["ruby", 'def f(s, u)\n  NAME = s.to_f\n  "#{NAME - u.to_f}"\nend'],
  ])("%s: %s", (languageId, source) => {
    const under = (name: string) =>
      gradeOf(languageId, source.replaceAll("NAME", languageId === "ruby" ? snake(name) : name));
    expect(under("thing")).toBe("warning");
    expect(NAMES.filter((name) => under(name) === "nothing")).toEqual([]);
  });
});

graded("a measurement is known by the function that gives it", {
  typescript: {
    nothing: [
      "const price = Math.random(); Math.floor(price * 100)",
      "const price = performance.now(); Math.floor(price * 100)",
      "export const f = (rng) => Math.floor(rng.random() * 100)",
    ],
  },
  ruby: { nothing: ["price = rand\n(price * 100).to_i", "(Time.now.to_f * 100).to_i"] },
});

graded("a warning ends at a harm that is shown", {
  typescript: {
    warning: [
      "export const f = (a, b) => JSON.stringify({ total: parseFloat(a) + parseFloat(b) })",
      "export const f = (a, b, response) => response.json({ total: parseFloat(a) + parseFloat(b) })",
      "class Till { add(t) { this.total = parseFloat(t) + 0.1 } show() { return `${this.total}` } }",
    ],
    audit: [
      "export const f = (a, b, order) => { order.total = parseFloat(a) + parseFloat(b) }",
      "export const f = (a, b) => money`Total: ${parseFloat(a) + parseFloat(b)}`",
    ],
    nothing: [
      "class Till { add(t) { this.total = parseFloat(t) + 0.1 } show() { return this.total.toFixed(2) } }",
      "export const f = (t) => `select * from lots where price > ${parseFloat(t) - 1e-5}`",
      "export function f(a, b, c) { const sum = parseFloat(a) + parseFloat(b); return sum === c || Math.abs(c - sum) < 1e-9 }",
    ],
  },
  ruby: {
    warning: ["def show(a, b) = render(json: { total: a.to_f + b.to_f })"],
    audit: ["def f(a, b) = { total: a.to_f + b.to_f }", "def subtotal(a, b) = a.to_f + b.to_f"],
    nothing: ['def f(s) = where("price > #{s.to_f - 0.00001}")'],
  },
});

graded("quantities may have decimals", {
  typescript: {
    audit: [
      "export const f = (tank, fill) => tank.litres + fill.litres > tank.capacity",
      "export const f = (a, b) => `${a.hoursWorked - b.hoursPlanned} h`",
      "export function f(rows) { let hours = 0; for (const row of rows) hours += row.hours; return hours === 8 }",
      "export const f = (crate, tare) => `${crate.weight - tare.weight} kg`",
      "export const f = (lot, line) => lot.quantity - line.quantity === lot.restQuantity",
      "export const f = (shifts) => `${shifts.reduce((sum, shift) => sum + shift.hours, 0)} hours`",
    ],
    nothing: [
      "export const f = (clock) => `${clock.hours + 12}`",
      "export const f = (a, b) => `${a.seatCount - b.seatCount}`",
    ],
  },
});

const js = (guard: string) =>
  `export function f(text) { const v = parseFloat(text); ${guard}; return Math.floor(v * 100) }`;
const rb = (guard: string) => `def f(text)\n  v = text.to_f\n  ${guard}\n  (v * 100).to_i\nend`;

graded("a witness passes the guards", {
  typescript: {
    nothing: [
      ...[
        "if (!Number.isInteger(v)) return",
        "if (v % 1 !== 0) throw new Error()",
        "if (v % 1) return",
        "if (Math.trunc(v) !== v) return",
        "if (!text || !/^\\d+$/.test(text)) return",
        "if (!text.trim().match(/^-?[0-9]{1,6}$/)) return",
        "if (/\\D/.test(text)) return",
        'if (text.indexOf(".") !== -1) return',
        'if (text !== "5" && text !== "10") return',
        "if (![5, 10, 12.5].includes(v)) return",
        'if (!new Set(["1", "2"]).has(text)) return',
        "const ok = Number.isSafeInteger(v); if (!ok) return",
        "assert(Number.isInteger(v))",
        "if (!Number.isInteger(v * 100)) return",
      ].map((guard) =>
        js(guard)
          .replace(
            "if (!Number.isInteger(v * 100))",
            "// floatlens-disable-next-line\nif (!Number.isInteger(v * 100))",
          )
          .replace("; return Math", "\nreturn Math"),
      ),
      "const DIGITS = /^\\d+$/; export const f = (t) => DIGITS.test(t) ? Math.floor(parseFloat(t) * 100) : 0",
      "export const f = (t) => /^\\d+$/.test(t) && Math.floor(parseFloat(t) * 100)",
      "const isWhole = (t) => /^\\d+$/.test(t); export const f = (t) => isWhole(t) ? Math.floor(parseFloat(t) * 100) : 0",
      "function read(t) { if (!/^\\d+$/.test(t)) throw new Error(); return parseFloat(t) } export const f = (t) => Math.floor(read(t) * 100)",
      "const cut = (v) => Math.floor(v * 100); export function f(t) { if (/^\\d+$/.test(t)) return cut(parseFloat(t)) }",
      'export function f(t) { switch (t) { case "5": case "10": return Math.floor(parseFloat(t) * 100) } }',
      'export const f = (t) => Math.floor(parseFloat(t.split(".")[0]) * 100)',
      'export const f = (t) => Math.floor(parseFloat(t.slice(0, t.indexOf("."))) * 100)',
      "export const f = (list) => list.filter((t) => /^\\d+$/.test(t)).map((t) => Math.floor(parseFloat(t) * 100))",
      "export function f(t) { for (const m of t.matchAll(/(\\d+)px/g)) show(Math.floor(parseFloat(m[1]) * 100)) }",
      "export function f(t) { const [, h] = t.match(/(\\d+)h(\\d+\\.\\d+)/); return Math.floor(parseFloat(h) * 100) }",
      "export function f(t) { const m = /(?<n>\\d+) items/.exec(t); return Math.floor(parseFloat(m.groups.n) * 100) }",
      "export function f(a, b) { const d = parseFloat(a) + parseFloat(b) - 0.3; if (Math.abs(d) < 1e-9) return 0; return d < 0 }",
    ],
    warning: [
      ...[
        "if (Number.isInteger(v)) return",
        "if (Number.isNaN(v) || v <= 0) return",
        "if (!/^\\d+(\\.\\d{1,2})?$/.test(text)) return",
        "if (!/\\d+/.test(text)) return",
        "if (!/^\\d+$/.test(text)) console.log(text)",
        "if (!/^\\d+$/.test(other)) return",
        "if (![5, 19.99].includes(v)) return",
        "if (v < 500) return",
        "if (v >= 0) return",
        "if (v > limit) return",
      ].map(js),
      "export function f(t) { const [, , m] = t.match(/(\\d+)h(\\d+\\.\\d+)/); return Math.floor(parseFloat(m) * 100) }",
      'export const f = (t) => Math.floor(parseFloat(t.replace(/[^\\d.]/g, "")) * 100)',
      'export const f = (t) => Math.floor(parseFloat(t.replace(/\\./g, "").replace(/,/, ".")) * 100)',
    ],
    audit: [
      "if (!isAllowed(v)) return",
      "if (!schema.safeParse(text).success) return",
      "validateAmount(v)",
      "if (placesOf(v) > 0) return",
      "if (!(text in PLANS)) return",
      "if (!allowed.includes(v)) return",
    ].map(js),
  },
  ruby: {
    nothing: [
      ...[
        "return unless v == v.floor",
        "return unless (v % 1).zero?",
        "return unless text =~ /\\A\\d+\\z/",
        "return if text !~ /\\A[[:digit:]]+\\z/",
        'return if text.include?(".")',
        "return unless %w[5 10].include?(text)",
        "return unless text.is_a?(Integer)",
        "return unless text.to_i.to_s == text",
        'return if text.count(".") > 0',
      ].map(rb),
      'TIPS = ["1", "2"].freeze\ndef f(s) = TIPS.include?(s) ? (s.to_f * 100).to_i : 0',
      "def f(s)\n  case s\n  when /\\A\\d+\\z/ then (s.to_f * 100).to_i\n  end\nend",
      'def f(s) = (s.split(".").first.to_f * 100).to_i',
      'def f(s) = (s.partition(".").first.to_f * 100).to_i',
      "def f(s) = s.scan(/\\d+/).map { |digits| (digits.to_f * 100).to_i }",
      "def f(s) = s =~ /(\\d+) dollars/ && ($1.to_f * 100).to_i",
      "def f(s) = /(?<whole>\\d+)!/ =~ s && (whole.to_f * 100).to_i",
      "def f(s) = (s[/(\\d+)x/, 1].to_f * 100).to_i",
      "def f(s)\n  (s.to_f * 100).to_i if s =~ /x/ && s.to_f == s.to_i\nend",
    ],
    warning: [
      ...[
        "return if text.blank?",
        "return if text.e",
        "return unless v.positive?",
        "return unless text.match?(/\\A[\\d.]+\\z/)",
      ].map(rb),
      "def f(s) = (s[/[\\d.]+/].to_f * 100).to_i",
      "def f(s) = s =~ /(\\d+)x([\\d.]+)/ && ($2.to_f * 100).to_i",
      'def f(s) = s.split(",").map { |piece| (piece.to_f * 100).to_i }',
      'def f(s)\n  case s\n  when "5" then 0\n  else (s.to_f * 100).to_i\n  end\nend',
    ],
    audit: ["return unless acceptable?(v)", "validate_amount!(text)"].map(rb),
  },
});

test("one sum that is harmed in six places gets one finding, whose trail names the others", () => {
  const source = `export function f(a, b, due) {
    const paid = parseFloat(a) + parseFloat(b);
    if (paid === due) settle();
    if (paid >= due) close();
    if (paid < due) remind();
    if (paid !== due) flag();
    if (paid > due) refund();
    return \`\${paid} paid\`;
  }`;
  const [finding, ...others] = findingsIn("typescript", source, {}, true);
  expect(others).toEqual([]);
  expect(finding!.trail.filter(({ message }) => message.includes("also does harm"))).toHaveLength(5);
});

test("the steps of one running total get one finding", () => {
  const source = `export function label(price, tax, postage) {
    let total = parseFloat(price);
    if (tax) total += parseFloat(tax);
    if (postage) total += parseFloat(postage);
    return \`Total: \${total}\`;
  }`;
  expect(findingsIn("javascript", source).map(({ rule }) => rule)).toEqual(["float-noise"]);
});

test("a witness calls a field that a method may have changed by its own name", () => {
  const source = `class Till
    attr_reader :subtotal
    def ring(lines)
      @subtotal = 0
      lines.each { |line| check(line); add(line) }
    end
    def add(line) = @subtotal += line[:price].to_f * line[:quantity].to_f
    def required = [:price]
    def check(line) = required.each { |key| @lacks = true }
  end`;
  const messages = findingsIn("ruby", source, {}, true).map(({ message }) => message);
  expect(messages).toEqual([expect.stringMatching(/^With subtotal = /)]);
});

test("a witness calls what is added up in a Map by its own code", () => {
  const source = `export function totals(rows) {
    const by = new Map();
    rows.forEach((row) => by.set(row.id, (by.get(row.id) || 0) + (Number(row.revenue) || 0)));
    return rows.map((row) => ({ revenue: by.get(row.id) }));
  }`;
  const messages = findingsIn("javascript", source, {}, true).map(({ message }) => message);
  expect(messages).toEqual([expect.stringMatching(/^With Number\(row.revenue\) = \[/)]);
});

test("a miscount of places does not stand for the noise of what is scaled by them", () => {
  const source = `export function plus(a, b) {
    const scale = Math.pow(10, (a.toString().split(".")[1] || "").length);
    return (a * scale + b * scale) / scale;
  }`;
  expect(findingsIn("javascript", source).map(({ rule }) => rule)).toEqual(["number-text", "float-noise"]);
});

test.each([
  [
    "const numberField = $(this).find('input'); numberField.val(Number.parseFloat(numberField.val() || 1) - 1)",
    "numberField.val()",
  ],
  [
    "export const f = (el) => `${parseFloat(el.attr('data-price-in-the-long-form')) * 3} due`",
    "the result of el.attr",
  ],
])("a witness names a value, and not its owner or its function: %s", (source, label) => {
  expect(findingsIn("javascript", source).map(({ message }) => message.split(" = ")[0])).toEqual([
    `With ${label}`,
  ]);
});
