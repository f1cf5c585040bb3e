// Faults in everyday arithmetic, each with sound twins. The labels are model-labelled.

/** `call` runs the function `f` on the message's input. It gives `wrong`, and after the preferred fix `right`. */
export type Run = [call: string, wrong: string, right?: string];

export interface Fault {
  grade: "warning" | "audit";
  source: string;
  /** A part of the message. */
  says?: string;
  run?: Run;
}

interface Cases {
  faulty: Fault[];
  sound: string[];
}

const warning = (source: string, says?: string, run?: Run): Fault => ({
  grade: "warning",
  source,
  says,
  run,
});
const audit = (source: string, says?: string, run?: Run): Fault => ({ grade: "audit", source, says, run });

export const CASES: Record<string, { javascript?: Cases; ruby?: Cases }> = {
  "surprising-rounding": {
    javascript: {
      faulty: [
        warning(
          "function f(totalCents, percent) { const rebateCents = Math.round(totalCents * (percent / 100)); return rebateCents }",
          "totalCents = 1290 and percent = 35, Math.round(totalCents * (percent / 100)) gives 451, on paper 452",
          ["f(1290, 35)", "451", "452"],
        ),
        warning(
          "function f(order) { order.tax = Number((order.subtotal * 0.05).toFixed(2)); return order }",
          'order.subtotal = 11.7, (order.subtotal * 0.05).toFixed(2) gives "0.58", on paper "0.59"',
          [
            "[11.7, -11.7, 2.5, 11.69].map((subtotal) => f({ subtotal }).tax)",
            "0.58,-0.58,0.13,0.58",
            "0.59,-0.59,0.13,0.58",
          ],
        ),
        warning(
          "function f(text) { return { vat: Math.round(parseFloat(text) * 0.19 * 100) / 100 } }",
          "= 42.5, Math.round(parseFloat(text) * 0.19 * 100) gives 807, on paper 808",
          ['f("42.5").vat', "8.07", "8.08"],
        ),
        audit("const f = (price) => `${(price * 1.19).toFixed(2)} EUR`", "price = 10.5", [
          "f(10.5)",
          '"12.49 EUR"',
          '"12.50 EUR"',
        ]),
        audit(
          'const f = (price) => (price * 1.19).toLocaleString("en", { style: "currency", currency: "USD" })',
          "price = 11.5, toLocaleString gives 13.68, on paper 13.69",
          ["f(11.5)", '"$13.68"', '"$13.69"'],
        ),
        audit(
          "const f = (price, currency) => (price * 1.19).toFixed(currency.precision)",
          "price = 10.5, at 2 places",
          ["f(10.5, { precision: 2 })", '"12.49"', '"12.50"'],
        ),
        warning(
          "const f = (text, count) => ({ total: Math.round(parseFloat(text) * count * 1.0825 * 100) / 100 })",
        ),
        warning(
          "function taxAmount(price, percent, places) { const unit = 10 ** places; return Math.round(((price * percent) / 100) * unit) / unit }",
        ),
        audit("const f = (form) => (parseFloat(form.price) * parseFloat(form.hours)).toFixed(2)"),
        audit("const f = (subtotal, taxRate) => Number(((subtotal * taxRate) / 100).toFixed(2))"),
        warning(
          'const f = (a, b) => (parseFloat(a) + parseFloat(b)).toLocaleString("en", { roundingMode: "trunc" })',
          "toLocaleString gives",
          ['f("0.1", "0.7")', '"0.799"', '"0.8"'],
        ),
      ],
      sound: [
        "const rebateCents = (totalCents, percent) => Math.round((totalCents * percent) / 100)",
        "const halfCents = (feeCents) => Math.round(feeCents * 0.5)",
        // 0.029 is stored a little high, and no tie up to 1,000.00 falls short.
        "const feeCents = (totalCents) => Math.round(totalCents * 0.029)",
        "const f = (width) => Math.round(width * 0.35)",
        "const f = (n) => Math.round(n * 0.35)",
        "const f = (cents) => (cents / 100).toFixed(2)",
        "const f = (price, quantity) => (price * quantity).toFixed(2)",
        'const f = (amount) => (amount / 1000).toFixed(2) + "k"',
        "const f = (price) => new Decimal(price).times(0.19).toFixed(2)",
        "const f = (items, total) => items.map(({ price }) => Math.round((price / total) * 100))",
      ],
    },
    ruby: {
      faulty: [
        warning(
          "def f(total_cents, percent) = { rebate_cents: (total_cents * (percent.to_i / 100.0)).round }",
          "total_cents = 1290 and percent.to_i = 35",
          ["f(1290, 35)[:rebate_cents]", "451", "452"],
        ),
        warning(
          "def f(params) = { tax: (params[:price].to_f * 0.15).round(2) }",
          "= 10.7, (params[:price].to_f * 0.15).round(2) gives 1.6, on paper 1.61",
          ['f({ price: "10.7" })[:tax]', "1.6", "1.61"],
        ),
        audit("def tax(price) = (price * 0.15).round(2)"),
        warning(
          'def f(text) = format("%d", Float(text) * 100)',
          '= 19.99, format gives "1998", on paper "1999"',
          ['f("19.99")', '"1998"', '"1999"'],
        ),
      ],
      sound: [
        "def tax(text) = (BigDecimal(text) * BigDecimal('0.15')).round(2)",
        "def rebate_cents(total_cents) = (total_cents * 35r / 100).round",
        // Ruby's `round` makes up for an error as small as this one.
        "def tax(params) = (params[:price].to_f * 0.07).round(2)",
      ],
    },
  },

  "lost-carry": {
    javascript: {
      faulty: [
        warning(
          "const f = (s) => `${Math.floor(s / 60)}:${Math.round(s % 60)}`",
          "s = 119.6, the remainder rounds up to 60",
          ["[119.6, 61.2].map(f)", "1:60,1:1", "2:0,1:1"],
        ),
        warning(
          'function f(at) { const whole = Math.floor(at); const part = Math.round((at - whole) * 1000); return `${whole}.${String(part).padStart(3, "0")}` }',
          "at = 1.9996, the remainder rounds up to 1000",
          ["[1.9996, 1.005].map(f)", "1.1000,1.005", "2.000,1.005"],
        ),
        warning(
          'function f(ms) { const s = ((ms % 60000) / 1000).toFixed(0); return Math.floor(ms / 60000) + ":" + (s < 10 ? "0" : "") + s }',
          "ms = 119600",
          ["f(119600)", '"1:60"', '"2:00"'],
        ),
        warning(
          "function f(ms) { const seconds = ms / 1000; return `${Math.floor(seconds / 60)}:${Math.round(seconds % 60)}` }",
          "ms = 119600",
          ["f(119600)", '"1:60"', '"2:0"'],
        ),
        warning(
          'function f(t) { const h = Math.floor(t / 3600), m = Math.floor((t - h * 3600) / 60); return [h, m, Math.round(t - h * 3600 - m * 60)].join(":") }',
          "t = 119.6",
          ["[119.6, 3599.6].map(f)", "0:1:60,0:59:60", "0:2:0,1:0:0"],
        ),
        warning(
          "const f = (hours) => `${Math.floor(hours)}h ${Math.round((hours % 1) * 60)}m`",
          "hours = 1.996",
          ["f(1.996)", '"1h 60m"', '"2h 0m"'],
        ),
        warning(
          "const f = (s) => (s < 60 ? `${s.toFixed(2)} s` : `${Math.floor(s / 60)}:${Math.round(s % 60)}`)",
          "s = 119.6",
          ["[119.6, 59.7].map(f)", "1:60,59.70 s", "2:0,59.70 s"],
        ),
        warning(
          'const f = (s) => (s > 100 ? "long" : `${Math.floor(s / 60)}:${Math.round(s % 60)}`)',
          "s = 59.6",
          ["f(59.6)", '"0:60"'],
        ),
        // Rounding the reads would leave the test behind, so there is no fix.
        warning(
          'const f = (s) => (s < 3600 ? `${Math.floor(s / 60)}:${Math.round(s % 60)}` : "long")',
          "s = 119.6",
          ["f(119.6)", '"1:60"'],
        ),
        audit("const f = (inches) => ({ feet: Math.floor(inches / 12), rest: Math.round(inches % 12) })"),
      ],
      sound: [
        "function f(x) { const s = Math.round(x); return `${Math.floor(s / 60)}:${Math.round(s % 60)}` }",
        "function f(x) { let m = Math.floor(x / 60), s = Math.round(x % 60); if (s === 60) { m++; s = 0 } return `${m}:${s}` }",
        "const f = (x) => `${Math.floor(x / 60)}:${Math.floor(x % 60)}`",
        "const f = (x) => `${Math.floor(x / 60)}:${Math.min(59, Math.round(x % 60))}`",
        'const f = (x) => (Number.isInteger(x) ? `${Math.floor(x / 60)}:${Math.round(x % 60)}` : "")',
        "const f = (x) => Math.floor(x) * 1000 + Math.round((x % 1) * 1000)",
        "const f = (angle) => `${Math.trunc(angle)} is ${Math.round(angle % 360)}`",
        "const f = (price) => `${Math.floor(price)}.${Math.round((price % 1) * 100)}`",
      ],
    },
    ruby: {
      faulty: [
        warning('def f(t)\n  m, s = t.to_f.divmod(60)\n  "#{m}:#{s.round}"\nend'),
        audit('def f(t)\n  m, s = t.divmod(60)\n  "#{m}:#{s.round}"\nend', "t = 119.6", [
          "f(119.6)",
          '"1:60"',
          '"2:0"',
        ]),
        warning('def f(t) = format("%d:%04.1f", (t / 60).floor, t % 60)', "t = 119.96", [
          "f(119.96)",
          '"1:60.0"',
          '"2:00.0"',
        ]),
        warning('def f(t) = "#{t.to_i / 60}:#{(t % 60).round}"', "t = 119.6", [
          "f(119.6)",
          '"1:60"',
          '"2:0"',
        ]),
      ],
      sound: [
        'def f(t)\n  m, s = t.round.divmod(60)\n  "#{m}:#{s.round}"\nend',
        'def f(rows) = "#{rows.size.div(60)}:#{(rows.size % 60).round}"',
      ],
    },
  },

  "uneven-shares": {
    javascript: {
      faulty: [
        audit(
          "const f = (totalCents, diners) => diners.map(() => Math.round(totalCents / diners.length))",
          "totalCents = 10000, three equal shares of 3333 add up to 9999, not 10000",
          ["f(10000, [1, 2, 3])", "3333,3333,3333"],
        ),
        audit(
          'import { round, sumBy } from "lodash"\nfunction f(freight, crates) { const all = sumBy(crates, "kg"); return crates.map((crate) => ({ cost: round((crate.kg / all) * freight, 2) })) }',
          "freight = 100, three equal shares of 33.33 add up to 99.99, not 100",
          ["f(100, [{ kg: 1 }, { kg: 1 }, { kg: 1 }]).map(({ cost }) => cost)", "33.33,33.33,33.33"],
        ),
        audit(
          "function f(price, months) { const each = Number((price / months).toFixed(2)), plan = []; for (let i = 0; i < months; i++) plan.push({ amount: each }); return plan }",
        ),
        audit(
          "function f(amount, people) { const each = amount / people.length; return people.map(() => Math.round(each * 100) / 100) }",
          "amount = 100, three equal shares of 33.33 add up to 99.99, not 100",
          ["f(100, [1, 2, 3])", "33.33,33.33,33.33"],
        ),
        audit(
          "function f(total, people) { const each = +(total / people.length).toFixed(2), owed = {}; people.forEach((name) => { owed[name] = each }); return owed }",
        ),
        audit("const f = (cents, n) => Array(n).fill(Math.floor(cents / n))"),
      ],
      sound: [
        "function f(cents, n) { const each = Math.floor(cents / n); return Array.from({ length: n }, (_, i) => ({ each, extra: i < cents % n })) }",
        "function f(cents, n) { let left = cents; return Array.from({ length: n }, () => { const each = Math.floor(cents / n); left -= each; return each }) }",
        "const f = (width, columns) => columns.map(() => Math.floor(width / columns.length))",
        "const average = (totalCents, orders) => Math.round(totalCents / orders)",
      ],
    },
    ruby: {
      faulty: [
        audit(
          "def f(total_cents, people)\n  share = total_cents / people.size\n  people.map { share }\nend",
          "of 3333 add up to 9999",
          ["f(10000, [1, 2, 3]).sum", "9999"],
        ),
        audit("def f(amount, n) = Array.new(n) { (amount / n).round(2) }"),
        audit("def f(amount, n) = [(amount / n).round(2)] * n"),
        audit(
          "def f(discount, items)\n  all = items.sum(&:price)\n  items.each { |item| item.update(discount: (discount * item.price / all).round(2)) }\nend",
        ),
      ],
      sound: [
        "def f(total_cents, n) = Array.new(n) { total_cents / n }.tap { |shares| shares[0] += total_cents % n }",
      ],
    },
  },

  "inexact-reciprocal": {
    javascript: {
      faulty: [
        warning(
          "const f = (reply) => `${reply.satoshis * 1e-8} BTC`",
          "= 999, reply.satoshis * 1e-8 is 0.000009990000000000001, on paper 0.00000999",
          ["f({ satoshis: 999 })", '"0.000009990000000000001 BTC"', '"0.00000999 BTC"'],
        ),
        warning("const TO_COIN = 1 / 1e8\nconst f = (sats) => `${TO_COIN * sats}`", "sats = 999", [
          "f(999)",
          '"0.000009990000000000001"',
          '"0.00000999"',
        ]),
        warning("const f = (x) => `${(x * 100).toFixed(0) * 0.01}`", "on paper", [
          "f(0.35)",
          '"0.35000000000000003"',
          '"0.35"',
        ]),
        warning("const f = (x) => `${Math.round(x * 10) * 0.1}`", "= 3,", [
          "f(0.3)",
          '"0.30000000000000004"',
          '"0.3"',
        ]),
        warning("const f = (x) => `${Math.round(x / 0.05) * 0.05}`", "= 3,", [
          "f(0.15)",
          '"0.15000000000000002"',
          '"0.15"',
        ]),
        audit("const f = (x) => Math.round(x / 0.05) * 0.05"),
        audit("const f = (cents) => send(cents * 0.01)"),
      ],
      sound: [
        "const f = (sats) => `${sats / 1e8}`",
        "const f = (sats) => (sats * 1e-8).toFixed(8)",
        "const f = () => `${Date.now() * 0.001}`",
        "const f = (frames) => draw(frames.length * 0.01)",
      ],
    },
    ruby: {
      faulty: [
        warning(
          'def f(price_cents) = "#{price_cents * 0.01}"',
          "= 1999, price_cents * 0.01 is 19.990000000000002",
          ["f(1999)", '"19.990000000000002"', '"19.99"'],
        ),
      ],
      sound: ['def f(price_cents) = "#{price_cents * 0.01r}"'],
    },
  },

  "integer-division": {
    ruby: {
      faulty: [
        warning(
          "def f(a, b) = (a.count / b.count).ceil",
          "a.count = 3 and b.count = 2, a.count / b.count is 1, not 1.5. Use quo.",
          ["f([1, 2, 3], [1, 2])", "1", "2"],
        ),
        warning("def f(a) = Rational(a.count / 3)", "is 0, not 2/3", ["f([1, 2])", "(0/1)", "(2/3)"]),
        warning("def f(a) = BigDecimal(a.count / 4)", "Divide a BigDecimal", [
          "f([1, 2, 3]).to_f",
          "0.0",
          "0.75",
        ]),
        audit("def f(millis) = Time.at(millis.to_i / 1000).usec", "not 1700000000.75", [
          'f("1700000000750")',
          "0",
          "750000",
        ]),
        // A class for money has no `fdiv`, so no fix is offered.
        audit("def f(amount) = amount / 100", "is 19, not 19.99", ["f(1999)", "19"]),
        warning("def f(a, b) = (a.size / b.size * 100).round", "is 0, not 0.75", [
          "f([1, 2, 3], [1, 2])",
          "100",
          "150",
        ]),
        audit(
          "def f(refund_cents, fee_cents, gross_cents) = (refund_cents * fee_cents / gross_cents).ceil",
          "is 1175",
          ["f(1999, 1500, 2550)", "1175", "1176"],
        ),
        audit("def f(a) = (a.size / 2).round"),
      ],
      sound: [
        "def f(a) = ((a.size + 20 - 1) / 20).ceil",
        "def f(a) = (a.size / 2).floor",
        "def f(a, b) = Rational(a.count, b.count).ceil",
        "def f(a, per_page) = (a.count / per_page.to_f).ceil",
        "def f(a) = (a.size / 100 * 100).round",
      ],
    },
  },

  "dropped-fraction": {
    javascript: {
      faulty: [
        warning("function f(a, b) { return Math.round(a * b, 2) }", "is 20, not 19.5", [
          "f(6.5, 3)",
          "20",
          "19.5",
        ]),
      ],
      sound: ["function f(a, b) { return Math.round(a * b, 0) }"],
    },
  },
  "float-equality": {
    ruby: {
      faulty: [
        warning("def f(a, b, c) = (a.to_f - b.to_f - c.to_f).zero?", "this is false, on paper true", [
          'f("0.3", "0.1", "0.2")',
          "false",
          "true",
        ]),
      ],
      sound: ["def f(a, b) = (a.to_f - b.to_f).zero?"],
    },
  },
  "lossy-parse": {
    javascript: {
      faulty: [
        warning(
          'const f = (t) => parseFloat(t.replace("$", "").replace(",", ""))',
          't = "1,234,567.89", parseFloat gets "1234,567.89" and gives 1234, not 1234567.89',
          ['f("1,234,567.89")', "1234", "1234567.89"],
        ),
        warning(
          'function f(t) { t = t.replace(/\\./, ""); return Number(t.replace(",", ".")) }',
          "gives NaN",
          ['f("1.234.567,89")', "NaN", "1234567.89"],
        ),
        audit('const f = (t) => parseFloat(t.replace(",", "."))', "gives 1.234, not 1234.56", [
          'f("1.234,56")',
          "1.234",
        ]),
        audit('const f = (t) => parseFloat(t.trim().replace("$", ""))', "gives 1, not 1234.56", [
          'f("$1,234.56")',
          "1",
        ]),
      ],
      sound: [
        'const f = (t) => parseFloat(t.replace(/[^0-9.]/g, ""))',
        'const f = (t) => parseFloat(t.replaceAll(".", "").replace(",", "."))',
        'const f = (t) => parseFloat(t.split(",").join("").replace("$", ""))',
        'const f = (t) => parseFloat(t.replace("px", ""))',
        'const f = (t) => (/^\\d+(,\\d+)?$/.test(t) ? parseFloat(t.replace(",", ".")) : NaN)',
        'const f = (t) => Number(t.replace(",", "."))',
        'const f = (t) => parseFloat(t.replace(/[9-0]/, ""))',
      ],
    },
    ruby: {
      faulty: [
        warning('def f(t) = t.sub(",", "").to_f', "gives 1234.0, not 1234567.89", [
          'f("1,234,567.89")',
          "1234.0",
          "1234567.89",
        ]),
        audit('def f(t) = t.tr(",", ".").to_f', "gives 1.234, not 1234.56", ['f("1.234,56")', "1.234"]),
      ],
      sound: [
        'def f(t) = t.delete(".").tr(",", ".").to_f',
        'def f(t) = t.gsub(/[$,]/, "").to_f',
        'def f(t) = Float(t.tr(",", "."))',
      ],
    },
  },

  "float-noise": {
    javascript: {
      faulty: [
        audit(
          "const f = (raw, { min, step }) => Math.round((raw - min) / step) * step + min",
          "is 2.4000000000000004",
          ["f(2.4, { min: 1, step: 0.2 })", "2.4000000000000004", "2.4"],
        ),
        warning("const f = (hours) => `${(parseFloat(hours) * 60) % 60} min`", "is 59.39999999999998", [
          'f("9.99")',
          '"59.39999999999998 min"',
          '"59.4 min"',
        ]),
      ],
      sound: [
        "const f = (raw, { min, step }) => Number((Math.round((raw - min) / step) * step + min).toFixed(8))",
        "const f = (minutes) => `${minutes % 60} min`",
      ],
    },
    ruby: {
      faulty: [
        audit(
          "def f(raw, min, step) = ((raw - min) / step.to_f).round * step + min",
          "is 2.4000000000000004",
          ["f(2.4, 1, 0.2)", "2.4000000000000004", "2.4"],
        ),
        audit('def f(raw) = "#{((raw - 0.05) / 0.1).round * 0.1 + 0.05}"', "is 0.15000000000000002", [
          "f(0.15)",
          '"0.15000000000000002"',
          '"0.15"',
        ]),
      ],
      sound: ["def f(raw, min, step) = (((raw - min) / step.to_f).round * step + min).round(8)"],
    },
  },

  "float-truncation": {
    javascript: {
      faulty: [
        audit("const f = (hours) => Math.floor(hours * 60)", "2.05 gives 122, on paper 123", [
          "f(2.05)",
          "122",
          "123",
        ]),
      ],
      sound: ["const f = (hours) => Math.round(hours * 60)", "const f = (days) => Math.floor(days * 24)"],
    },
    ruby: {
      faulty: [
        warning("def f(params) = (params[:hours].to_f * 60).to_i", "2.05 gives 122, on paper 123", [
          'f({ hours: "2.05" })',
          "122",
          "123",
        ]),
      ],
      sound: ["def f(params) = (params[:hours].to_d * 60).to_i"],
    },
  },

  "number-text": {
    javascript: {
      faulty: [
        warning(
          "const f = (tokens) => (tokens * 1e18).toString()",
          'tokens = 1000, tokens * 1e18 prints as "1e+21"',
          ["f(1000)", '"1e+21"'],
        ),
        audit("const f = (tokens, decimals) => `${tokens * 10 ** decimals}`", '"1e+21"', [
          "f(1000, 18)",
          '"1e+21"',
        ]),
      ],
      sound: [
        "const f = (tokens) => `${BigInt(tokens) * 10n ** 18n}`",
        "const f = (count) => `${count * 1e9}`",
      ],
    },
    ruby: {
      faulty: [
        warning('def f(a, b) = "#{(Float(a) / Float(b)).round(8)}"', '"1.0e-05"', [
          "f(1, 100_000)",
          '"1.0e-05"',
        ]),
      ],
      sound: [
        "def f(tokens) = (tokens.to_i * 10**18).to_s",
        'def f(a, b) = "#{(Float(a) - Float(b)).round(8)}"',
      ],
    },
  },

  "non-finite": {
    javascript: {
      faulty: [
        warning(
          'function f(show) { const host = show.host || "Nobody"; return host + Math.round(show.seated / (show.booked || 0)) }',
          "is NaN",
          ["f({ seated: 0 })", '"NobodyNaN"'],
        ),
        audit(
          "function f(rows, own) { const all = rows.reduce((sum, row) => sum + row.votes, 0); return ((own / all) * 100).toFixed(1) }",
          "own = 0 and all = 0",
          ["f([], 0)", '"NaN"'],
        ),
        audit(
          'function f(show) { if (show.isEmpty) return ""; return `${Math.round(show.seated / (show.booked || 0))}` }',
        ),
      ],
      sound: [
        'function f(show) { if (!show.booked) return ""; return `${Math.round(show.seated / (show.booked || 0))}` }',
        'function f(rows, own) { if (rows.length === 0) return ""; return (own / rows.reduce((sum, row) => sum + row.votes, 0)).toFixed(1) }',
      ],
    },
    ruby: {
      faulty: [
        audit(
          'def f(lines, own)\n  bill = lines.sum(0.0, &:cost)\n  "#{((bill - own) / bill * 100).round}%"\nend',
          "raises FloatDomainError",
          ["f([], 0)", "raises FloatDomainError"],
        ),
      ],
      sound: [
        "def f(lines, own)\n  bill = lines.sum(0.0, &:cost)\n  bill.zero? ? 0 : (own / bill).round\nend",
      ],
    },
  },
};
