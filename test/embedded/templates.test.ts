import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { actionsAt } from "../../server/analysis/actions";
import { check } from "../../server/analysis/check";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { hoverAt } from "../../server/analysis/hover/hover";
import { hintsIn } from "../../server/analysis/inlayHints";
import { fitted } from "../../server/analysis/markup";
import { kindOfDocument, kindOfFile } from "../../server/languages";
import { createAnalyser } from "../support/analyse";
import { editing } from "../support/editing";
import { HAML, SLIM } from "./templates";

async function analyse(language: string, marked: string) {
  const [analyser, text] = [await createAnalyser(language), marked.replaceAll("‸", "")];
  await analyser.prepare(text);
  return analyser.analyse(text);
}

async function checked(language: string, marked: string) {
  const analysis = await analyse(language, marked);
  return { analysis, findings: check(analysis, { levels: {}, onRuleError: expect.unreachable }) };
}

async function resultsOfActions(language: string, marked: string) {
  const { analysis, findings } = await checked(language, marked);
  const start = marked.indexOf("‸");
  return actionsAt(analysis, { start, end: start }, findings)
    .filter(({ refusal }) => refusal === undefined)
    .map(({ edits }) => applyEdits(analysis.file.text, edits));
}

test.each([...HAML.map((text) => ["haml", text]), ...SLIM.map((text) => ["slim", text])])(
  "finds the Ruby in %s: %j",
  async (language, text) => {
    for (const end of ["\n", "\r\n", "\r"]) {
      const saved = text.replaceAll("\n", end);
      const { file } = await analyse(language, saved);
      expect(file.numbers().map(({ start }) => start)).toEqual(
        Array.from(saved.matchAll(/\d\.5/g), ({ index }) => index),
      );
      expect(file.hasSyntaxError).toBe(false);
    }
  },
);

test.each([
  ["haml", "- a = 0.1\n%p\n  = a ‸+ 0.2", true],
  ["haml", "- if b\n  - a = 0.1\n  %p= a ‸+ 0.2", true],
  ["haml", "- if b\n  - a = 0.1\n%p= a ‸+ 0.2", false],
  ["haml", "- b.each do\n  - a = 0.1\n= a ‸+ 0.2", false],
  ["haml", "= 0.1 ‸+ |\n  0.2 |", true],
  ["haml", "= 0.1 ‸+\n= 0.2", false],
  ["haml", ":javascript\n  a(0.1 ‸+ 0.2, #{b})", true],
  ["slim", "ruby:\n  a = 0.1\np title=(a ‸+ 0.2)", true],
  ["slim", "- b.each\n  - a = 0.1\n= a ‸+ 0.2", false],
  ["slim", "- if b\n  - a = 0.1\n- else\n  = a ‸+ 0.2", false],
  ["js.erb", "const a = 0.1;\nb(<%= c %>, a ‸+ 0.2)", true],
  ["js.erb", "b(<%= 0.1 ‸+ 0.2 %>)", true],
  ["js.erb", "<% if b %>var a = 0.5;<% else %>var a = 0.1;<% end %> a ‸+ 0.2", false],
  ["js.erb", "[<% b.each do %>0.1, <% end %>][0] ‸+ 0.2", false],
  ["js.erb", "parseFloat('0.1<%= b %>') ‸+ 0.2", false],
  ["js.erb", "0.2 ‸+ 0.1<%= b %>", false],
  ["erb", "<script>a(0.1 ‸+ 0.2, <%= b %>)</script>", true],
])("the sum in %s: %j is known: %s", async (language, source, isKnown) => {
  const hover = hoverAt(await analyse(language, source), source.indexOf("‸"), { integers: true });
  expect(JSON.stringify(hover ?? "").includes(String(0.1 + 0.2))).toBe(isKnown);
});

test.each([
  ["haml", "%p= ‸0.1 + 0.2\n- a = 0.1 + 0.2\n%p #{‸0.1 + 0.2} and #{(0.1 + 0.2).round(2)}"],
  ["haml", '%input{value: ‸0.1 + 0.2, width: 0.1 + 0.2, data: {a: ‸0.1 + 0.2}, style: "a: #{0.1 + 0.2}"}'],
  ["haml", "- a = ‸0.1 + 0.2\n- b = 0.1 + 0.2\n%input(value=a width=b)\n:css\n  a { b: #{0.1 + 0.2} }"],
  ["haml", "= ‸0.1 + 0.2 if a\n= ‸0.1 + 0.2 # why\n%p #{0.1 + 0.2}px"],
  ["slim", 'p = ‸0.1 + 0.2\ninput value=(‸0.1 + 0.2) style="a: #{0.1 + 0.2}" *{title: ‸0.1 + 0.2}'],
  ["erb", '<%= ‸0.1 + 0.2 %><% 0.1 + 0.2 %><b style="a: <%= 0.1 + 0.2 %>%" title="<%= ‸0.1 + 0.2 %>">'],
  [
    "haml",
    '- a = params[:price].to_f\n= content_tag :b, ‸a + 0.2\n= t(".due", sum: ‸a + 0.2)\n= number_to_currency a + 0.2',
  ],
  ["erb", "<style>a { b: <%= 0.1 + 0.2 %> }</style><% a.each do %><%== ‸0.1 + 0.2 -%><% end %>"],
])("what %s shows to someone is printed: %j", async (language, text) => {
  const { findings } = await checked(language, text);
  const marks = Array.from(text.matchAll(/‸/g), ({ index }, count) => index - count);
  expect(findings.map(({ start, rule }) => [start, rule])).toEqual(marks.map((at) => [at, "float-noise"]));
});

describe("a template's scripts", () => {
  const TILL = `const url = "<%= till_path %>", fee = <%= (19.99 * 100).to_i %>;
<% if open %>
const cents = Math.floor(parseFloat("<%= price %>") * 100);
<% end %>`;

  test("are checked as well as its tags", async () => {
    const { analysis, findings } = await checked("js.erb", TILL);
    expect(findings.map((finding) => analysis.file.textOf(finding))).toEqual([
      "(19.99 * 100).to_i",
      'Math.floor(parseFloat("<%= price %>") * 100)',
    ]);
    expect(analysis.scripts!.file.hasSyntaxError).toBe(false);
  });

  test("get fixes in their own language, which keep the tags", async () => {
    const [inRuby] = await resultsOfActions("js.erb", TILL.replace("to_i", "‸to_i"));
    const [inScript] = await resultsOfActions("js.erb", TILL.replace("floor", "‸floor"));
    expect(inRuby).toBe(TILL.replace("to_i", "round"));
    expect(inScript).toMatch(/cents = Math.*(round|toPrecision).*;/);
    expect(inScript!.match(/<%.*?%>/g)).toEqual(TILL.match(/<%.*?%>/g));
  });

  test("get inlay hints", async () => {
    const analysis = await analyse("js.erb", "a(0.1 + 0.2, <%= 1.1 * 3 %>)");
    const hints = hintsIn(analysis, { start: 0, end: 99 }, "all");
    expect(hints.map(({ label }) => label)).toEqual([`= ${0.1 + 0.2}`, `= ${1.1 * 3}`]);
  });
});

test.each([
  ["haml", "%td= (19.99 * 100).‸to_i\n%td", "%td= (19.99 * 100).round\n%td"],
  ["haml", "= (19.99 * |\n  100).‸to_i |\n%p", "= (19.99 * |\n  100).round |\n%p"],
  ["haml", "%p= ‸0.1", '%p= BigDecimal("0.1").to_s("F")'],
  ["haml", "- if a\n  = ‸1e999", "- if a\n  -# floatlens-disable-next-line out-of-range\n  = 1e999"],
  ["slim", "p\n\tb = ‸1e999", "p\n\t/ floatlens-disable-next-line out-of-range\n\tb = 1e999"],
  [
    "slim",
    "javascript:\n  a = ‸1e999",
    "javascript:\n  // floatlens-disable-next-line out-of-range\n  a = 1e999",
  ],
])("an action in %s on %j", async (language, before, after) => {
  expect(await resultsOfActions(language, before)).toContain(after);
});

test.each([
  ["haml", "- if a\n  b\n- elsif ‸1e999\n  c"],
  ["haml", "= a 1,\n  ‸1e999"],
  ["slim", "| a\n  #{‸1e999}"],
])("no comment is put where it would break %s: %j", async (language, text) => {
  expect((await resultsOfActions(language, text)).join()).not.toContain("floatlens");
});

test.each([
  ["slim", "a title=b c", "b.round", "a title=b.round c"],
  ["slim", "a title=b c", "b - 1", "a title=(b - 1) c"],
  ["haml", "%a(title=b) c", "b.round", '%a(title="#{b.round}") c'],
  ["haml", "%a= b\n%i", "b\nc", undefined],
  ["haml", "%a= b\n%i", "b do", undefined],
  ["js.erb", "f(b)", "<%= b %>", undefined],
])("new code is fitted to its place in %s, or refused: %j with %j", async (language, text, code, result) => {
  const analysis = await analyse(language, text);
  const start = text.indexOf("b");
  const fix = { title: "", edits: [{ start, end: start + 1, text: code }] };
  const { edits, refusal } = fitted(fix, language === "js.erb" ? analysis.scripts! : analysis);
  expect(refusal === undefined ? applyEdits(text, edits) : undefined).toBe(result);
});

test.each([
  ["haml", "%p\n  -# floatlens-disable-next-line out-of-range -- why\n  = 1e999\n  = 2e999"],
  ["haml", "= 1e999 # floatlens-disable-line\n%p floatlens-disable-file\n= 2e999"],
  ["haml", ":javascript\n  1e999 // floatlens-disable-line\n  2e999"],
  ["slim", "/ floatlens-disable-next-line\r\np = 1e999\r\n/! floatlens-disable-file\r\np = 2e999"],
  ["js.erb", "<%# floatlens-disable-next-line %>\na(1e999)\nb(2e999)"],
])("a comment in %s silences one line: %j", async (language, text) => {
  const { findings } = await checked(language, text);
  expect(findings.map(({ start }) => start)).toEqual([text.indexOf("2e999")]);
});

test("each is known by its name, also under the id of a stand-in", () => {
  const names = ["a.html.haml", "a.SLIM", "a.js.erb", "a.json.erb"];
  expect(names.map((name) => kindOfFile(name)?.id)).toEqual(["haml", "slim", "js.erb", "erb"]);
  for (const id of ["erb", "javascript"]) expect(kindOfDocument(id, "file:///a.js.erb")?.id).toBe("js.erb");
  expect(kindOfDocument("plaintext", "file:///a.haml")?.id).toBe("haml");
});

describe.each(["haml", "slim", "js.erb"])("broken %s", (language) => {
  const PIECES = [
    ..."\n {}()[]\"'=-/\\,😀",
    ..."%a|a |\n  |\n- |\n= |if |else| do|#{|-#|b=|*c|<%|<%=|%>| 1.5 ".split("|"),
    ...[" |\n", ":ruby\n ", "ruby:", ":erb\n ", ":javascript\n ", "javascript:"],
  ];

  test("keeps every offset", async () => {
    const analyser = await createAnalyser(language);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 16, size: "max" }), (pieces) => {
        const text = pieces.join("");
        const analysis = analyser.analyse(text);
        expect(analysis.file.tree.code).toHaveLength(text.length);
        for (const number of analysis.file.numbers()) expect(analysis.file.textOf(number)).toBe(number.text);
        check(analysis, { levels: {}, onRuleError: expect.unreachable });
      }),
      { seed: 5, numRuns: 500 },
    );
  });

  test("is scanned in linear time", async () => {
    const { kind } = await createAnalyser(language);
    const started = performance.now();
    for (const piece of [...PIECES, "%a{\n", "a b=(\n", "%a(b='#{\n", "a b='{", "a: ", "#{a}", "a-"])
      kind.scripts!.embedding!.extract(`:javascript\n${piece.repeat(30_000)}`);
    expect(performance.now() - started).toBeLessThan(20_000);
  });
});

describe("Flow", () => {
  const CUT = "Math.floor(x * 100)";

  test.each([
    `// @flow\nfunction f(form: Form, n?: number): number { const x = parseFloat(form.price); return ${CUT}; }`,
    `/** @flow strict */\nimport typeof A from "a";\ntype P = {| t: ?string, all: Array<*> |};\nconst f = <T: P>({ t }: T): Node => { const x = (parseFloat(t): any); return <b>{${CUT}}</b>; };`,
    `export function f(t: string) {\n  const x: number = parseFloat(t);\n  return ${CUT};\n}`,
    `// @flow\nopaque type Id = string;\ndeclare export function g(string): void;\ntype P = { +a: (string, number) => void, ...Q, ... };\nclass A { +b: number; c(t: string) { const x = parseFloat(t); return ${CUT}; } }`,
  ])("is read: %j", async (text) => {
    const { analysis, findings } = await checked("javascript", text);
    expect(findings.map((finding) => analysis.file.textOf(finding))).toEqual([CUT]);
    expect(analysis.file.hasSyntaxError).toBe(false);
  });

  test("leaves JavaScript that looks like its marks", async () => {
    const text = '// @flow\nf({ ...a }, b ? +c : d, "{ +a: ... }", e\n  +g, h ?(1) : 2);';
    expect((await analyse("javascript", text)).file.tree.code).toBe(text);
  });

  test("is read in a file that another imports", async () => {
    const { afresh } = await editing(
      "a.js",
      {
        "a.js": `import { read } from "./b";\nconst x = read(text);\n${CUT};`,
        "b.js":
          "// @flow\nexport function read(text: string): number { const n: number = parseFloat(text); return n; }",
      },
      false,
    );
    expect(await afresh()).toHaveLength(1);
  });
});
