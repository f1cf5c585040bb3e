// Each body may change a value that starts as 1. None may be known to leave it at 1.
import { describe, expect, test } from "vitest";
import { exactOf } from "../../server/analysis/evaluation/exactValues";
import { analyse } from "../support/cursor";

function staysOne(languageId: string, source: string) {
  const { file, flow, evaluator } = analyse(languageId, source);
  const terms = flow.termsOf(file.expressionAt(source.indexOf("‸"))!);
  return terms.every(
    ({ kind, expression }) => kind === "constant" && exactOf(evaluator.valueOf(expression))?.equals(1),
  );
}

/** In its own function, and through a caller, which gets only a summary. */
function unsettles(languageId: string, bodies: string[], programs: (body: string) => string[]) {
  const [sound = "", ...changing] = bodies;
  test("a value that nothing changes is still known", () => {
    for (const program of programs(sound)) expect(staysOne(languageId, program)).toBe(true);
  });
  test.each(changing)("%s", (body) => {
    for (const program of programs(body)) expect(staysOne(languageId, program), program).toBe(false);
  });
}

describe("in JavaScript", () => {
  const AROUND = `import { other } from "elsewhere";
    let count; function tick() { count++; }
    function bump(row) { row.n += 1; } function addTo(sums, row) { sums.n += row; return sums; }`;
  const inMethod = (body: string) =>
    `${AROUND} class Till { up() { this.n++; } add(row) { this.list.push(row); } work(rows) { ${body} } }`;
  unsettles(
    "javascript",
    [
      "let s = 1; const t = { n: s }; other(rows, () => s); this.up(); const r = t.n",
      "var s = 1; lo.forEach(rows, function (row) { s += row.q; }); const r = s",
      "var s = 1; const add = (row) => { s += row.q; }; lo.forEach(rows, add); const r = s",
      "var s = 1; other({ success: (row) => { s = row.q; } }); const r = s",
      "var s = 1; other([(row) => { s = row.q; }]); const r = s",
      "var s = 1; function add(row) { s += row.q; } other(rows, (row) => add(row)); const r = s",
      "var s = 1; function add(row) { s += row.q; } other(rows, add.bind(null)); const r = s",
      "var s = 1; function add() { s += rows; } add(); const r = s",
      "var s = 1; rows.name.replace(/a/g, () => { s++; }); const r = s",
      "var s = 1; JSON.stringify(rows, (key, value) => { s++; return value; }); const r = s",
      "var s = 1; rows.on = () => { s++; }; rows.go(); const r = s",
      "var s = 1; const o = { up() { s++; } }; o.up(); const r = s",
      "var s = 1; const o = { up() { s++; } }; rows.go(o); const r = s",
      "count = 1; tick(); const r = count",
      "const t = rows.reduce(addTo, { n: 1 }); const r = t.n",
      "const t = [{ n: 1 }]; t.forEach(bump); const r = t[0].n",
      "const t = [{ n: 1 }]; t.forEach(other); const r = t[0].n",
      "const t = { n: 1 }; bump.apply(null, [t]); const r = t.n",
      "const t = { n: 1 }; other({ t }); const r = t.n",
      "const t = { n: 1 }; other(rows, () => bump(t)); const r = t.n",
      "const t = { n: 1 }; other(rows, (row) => { t.n = row; }); const r = t.n",
      "const t = { n: 1, up() { this.n++; } }; t.up(); const r = t.n",
      "const t = [1, 2]; t.reverse(); const r = t[0]",
      "const t = [1, 0]; t.sort(); const r = t[0]",
      "const t = [1, 2]; t.splice(0, 1); const r = t[0]",
      "const t = [1]; lo.forEach(rows, (row) => t.push(row)); const r = t.reduce((a, b) => a + b, 0)",
      "this.n = 1; this.up(); const r = this.n",
      "this.list = [1]; this.add(rows); const r = this.list.reduce((a, b) => a + b, 0)",
    ],
    (body) => [
      inMethod(`${body}; return ‸r;`),
      `${inMethod(`${body}; return r;`)} export function f(rows) { const v = new Till().work(rows); return ‸v; }`,
    ],
  );

  test("an option of an object that other code is given", () => {
    const widget = (taker: string) =>
      `${taker}({ options: { max: 1 }, fit() { const r = this.options.max; return ‸r; } })`;
    expect(staysOne("javascript", widget("register"))).toBe(false);
    expect(staysOne("javascript", widget("const own = "))).toBe(true);
  });
});

describe("in Ruby", () => {
  const inMethod = (body: string) => `class Till
      def up = @n += 1
      def more = @list << 1
      def bump(row) = row[:n] += 1
      def work(rows); ${body}; end
    end\n`;
  unsettles(
    "ruby",
    [
      "s = 1; t = { n: s }; Other.walk { s }; up; r = t[:n]",
      "s = 1; rows.merge(rows) { s += 1 }; r = s",
      "s = 1; add = -> { s += rows }; add.call; r = s",
      "t = { n: 1 }; [t].each(&rows); r = t[:n]",
      "t = { n: 1 }; [t].each(&method(:bump)); r = t[:n]",
      "t = { n: 1 }; Other.walk { bump(t) }; r = t[:n]",
      "t = { n: 1 }; Other.walk { t[:n] += 1 }; r = t[:n]",
      "t = { n: 1 }; t.replace(rows); r = t[:n]",
      "t = [1, 2]; t.reverse!; r = t[0]",
      "t = [1]; t.delete(1); r = t.sum",
      "t = [1]; t.pop; r = t.sum",
      "t = [1]; t.concat(rows); r = t.sum",
      "@n = 1; up; r = @n",
      "@n = 1; rows.each { up }; r = @n",
      "@list = [1]; more; r = @list.sum",
    ],
    (body) => [
      inMethod(`${body}; ‸r`),
      `${inMethod(`${body}; r`)}def f(rows); v = Till.new.work(rows); ‸v; end`,
    ],
  );
});

describe("an object that another function changes", () => {
  const shown = (value: string) => `export function show() { const r = ${value}; return ‸r; }`;
  const ROWS = "const rows = [{ n: 1 }];";
  const MAKER = "function make() { return { n: 1 }; }";

  test("a table that is only read is still known", () => {
    const source = `${ROWS} export const all = () => rows.map((row) => row.n); ${shown("rows[0].n")}`;
    expect(staysOne("javascript", source)).toBe(true);
  });

  test.each([
    ...[
      "for (const row of rows) row.n = v",
      "rows.forEach((row) => { row.n = v; })",
      "rows[v].n++",
      "rows.find((row) => row.id === v).n += v",
      "Object.assign(rows[0], v)",
      "rows[0][v] = 2",
    ].map((change) => ["javascript", `${ROWS} export function set(v) { ${change}; } ${shown("rows[0].n")}`]),
    ...["make()", "flag ? { n: 1 } : { n: 1 }"].map((made) => [
      "javascript",
      `${MAKER} const t = ${made}; export function set(v) { t.n = v; } ${shown("t.n")}`,
    ]),
    [
      "javascript",
      "export class T { rows = [{ n: 1 }]; set(i, v) { this.rows[i].n = v; } show() { const r = this.rows[0].n; return ‸r; } }",
    ],
    [
      "javascript",
      "control(function (scope) { scope.n = 1; scope.go = () => { const r = scope.n; use(‸r); }; });",
    ],
    [
      "vue",
      `<template><input v-for="row in rows" v-model="row.n"></template>
       <script>export default { data: () => ({ rows: [{ n: 1 }] }), methods: { show() { const r = this.rows[0].n; return ‸r; } } }</script>`,
    ],
    [
      "ruby",
      "class T; def initialize; @rows = [{ n: 1 }]; end; def set(i, v); @rows[i][:n] = v; end; def show; r = @rows[0][:n]; ‸r; end; end",
    ],
  ])("in %s: %s", (languageId, source) => {
    expect(staysOne(languageId!, source!)).toBe(false);
  });
});

test.each([
  ["javascript", "rows.reduce((t) => { const r = t.n; return { n: ‸r + 1 }; }, { n: 1 })"],
  ["javascript", "const t = rows.reduce(() => ({ n: 1 }), { n: 2 }); const r = t.n; use(‸r)"],
  ["javascript", "let t = { n: 1 }; for (const row of rows) { const r = t.n; t = { n: ‸r + 1 }; }"],
  ["javascript", "let t = [1]; while (more()) { const r = t[0]; t = [‸r + 1]; }"],
  ["ruby", "rows.inject([1, 0]) { |(r, count), row| [‸r + 1, count] }"],
  ["ruby", "t = [1]; rows.each { r = t.last; t << ‸r + 1 }"],
])("a later pass of a loop has another value in %s: %s", (languageId, source) => {
  expect(staysOne(languageId, source)).toBe(false);
});
