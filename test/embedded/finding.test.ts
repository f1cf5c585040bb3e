import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../server/analysis/check";
import { hoverAt } from "../../server/analysis/hover/hover";
import { createAnalyser } from "../support/analyse";
import { mapInRuby } from "../support/ruby";

const analyse = async (language: string, text: string) => (await createAnalyser(language)).analyse(text);

/** In each sample the numbers in code are 1.5, 2.5 and so on, and every other number is 9.9. */
async function expectOnlyCode(language: string, text: string) {
  for (const end of ["\n", "\r\n", "\r"]) {
    const saved = text.replaceAll("\n", end);
    const { file } = await analyse(language, saved);
    expect(file.numbers().map(({ start }) => start)).toEqual(
      [...saved.matchAll(/\d\.5/g)].map(({ index }) => index),
    );
    expect(file.hasSyntaxError).toBe(false);
  }
}

const ERB = [
  "😀 9.9 it's <%= 1.5 %> \"9.9 <%== 2.5 %><%- x = 3.5 -%>\n9.9",
  "<% if 1.5 > x %>9.9<% else %>9.9<% end %>",
  "<% case x %>\n<% when 1.5 %>9.9<% end %>",
  "<% [1.5].each do |x| # 9.9 %><%= 2.5 %><% end %>",
  "<%# 9.9\n 9.9 %><%= 1.5 %>",
  "<%%= 9.9 %> <%%> <%= 1.5 %><% %>",
  "<%= '<%' + \"#{1.5} 9.9\" %>",
  "<!-- <%= 1.5 %> --><script>9.9</script>\n__END__\n=begin\n<%= 2.5 %>",
  "<%\n  a = <<~TEXT\n    9.9\n  TEXT\n  b = 1.5\n%>",
];

describe("ERB", () => {
  test.each([...ERB, "<%= 1.5 %><%= <b>9.9</b>"])("%j", (text) => expectOnlyCode("erb", text));

  test("has the floats that real ERB compiles", async () => {
    const compiled =
      'Ripper.lex(ERB.new(input, trim_mode: "-").src).select { _1[1] == :on_float }.map { _1[2] }.join(" ")';
    // The standard library's ERB lets a comment swallow the rest of its line; Rails' does not.
    const samples = ERB.filter((text) => !text.includes("| # "));
    const found = await Promise.all(
      samples.map(async (text) =>
        (await analyse("erb", text)).file
          .numbers()
          .map((number) => number.text)
          .join(" "),
      ),
    );
    expect(found).toEqual(await mapInRuby("3.3", compiled, samples, 'require "erb"; require "ripper"'));
  });
});

test.each([
  "😀 9.9 < 9.9 <SCRIPT>a = 1.5 // 9.9</SCRIPT >9.9<script\n>(2.5)</script>",
  "<!-- <script>9.9</script> --><!--><script>1.5</script>",
  '<a title="<script>9.9</script>" onclick=\'9.9>\'><script data-x="9.9>" type=module>import a from "b"; await 1.5</script>',
  "<textarea><script>9.9</script></textarea><style>a { b: 9.9 }</style><script-x>9.9</script-x>",
  '<script type="application/ld+json">9.9</script><script type=importmap>9.9</script><script type="text/x-template">9.9</script>',
  '<script type=" Text/JavaScript ">1.5</script><script type="text/babel"><b x={2.5}>9.9</b></script>',
  '<script src="a.js">9.9</script><script>"<script>9.9"; 1.5</script><script>9.9',
])("HTML: %j", (text) => expectOnlyCode("html", text));

test.each([
  '<template><p :a="2.5" b="9.9">9.9{{ a<b ? "<script>" : 3.5 }}</p></template>\n<script>export default { a: 1.5 }</script>',
  '<script lang="ts">export const a = <number>1.5</script><script setup lang="ts" generic="T extends A<9.9>">let b: T = 2.5</script>',
  '<script lang="tsx">const a: A = <b c={1.5}>9.9</b></script>',
  '<script lang="coffee">9.9</script><docs><script>9.9</script></docs><script src="a" /><script setup>1.5</script>',
  "<template><template #a><Title /><textarea /></template></template><script>1.5</script><style>a { b: 9.9 }</style>",
  `<template><li v-for="({ a }, i) of [1.5]" :key="{ b: 2.5 }" @click="a++; b = 3.5" #c="{ d = 4.5 }" v-if="a &lt; 5.5 &amp;&amp; b" /><b v-pre :a="9.9">{{ 9.9 }}</b><!-- {{ 9.9 }} --></template>`,
  '<template lang="pug">\np <a "\n</template><script>1.5</script>',
])("Vue: %j", (text) => expectOnlyCode("vue", text));

test.each([
  '<script context="module" lang="ts">export const a: A = 1.5</script><script lang="ts">export let b = 2.5; $: c = b</script>9.9{3.5}',
  '{#if a<b}it\'s{/if}{@html "<script>9.9</script>"}<a on:click={() => "<script>" > 2.5} {b}></a><script>1.5</script>',
  '{#each [1.5] as { a }, i (a * 2.5)}{3.5}{4.5}{:else}9.9{/each}{#await f(5.5) then b}{@const c = 6.5}{/await}<a b="9.9 {c ? "}" : 7.5}" {...{ d: 8.5 }} />',
  "<svelte:head><script>1.5</script></svelte:head><style>a { b: 9.9 }</style>{ <script>2.5</script>",
])("Svelte: %j", (text) => expectOnlyCode("svelte", text));

test("a script's grammar follows an edit to its tag", async () => {
  const analyser = await createAnalyser("vue");
  const parses = (lang: string) =>
    !analyser.analyse(`<script lang="${lang}">let a: A</script>`).file.hasSyntaxError;
  expect(["js", "ts", "js", "tsx"].map(parses)).toEqual([false, true, false, true]);
});

test.each([
  ["html", "<script>const a = 0.1</script><script>a ‸+ 0.2</script>", true],
  ["html", "<script type=module>const a = 0.1</script><script type=module>a ‸+ 0.2</script>", false],
  ["html", '<script>var a = 0.1; f = () => a ‸+ 0.2</script><b onclick="a = 1">', false],
  ["svelte", "<script>let a = 0.1; $: b = a ‸+ 0.2</script>{b}", true],
  ["svelte", "<script>let a = 0.1; $: b = a ‸+ 0.2</script><input bind:value={a}>", false],
  ["svelte", "<script>export let a = 0.1; a ‸+ 0.2</script>", false],
  ["svelte", "<script>const a = 0.1; a ‸+ 0.2</script>{a}", true],
  ["svelte", "<script>function f() { let a = 0.1; a ‸+ 0.2 }</script>{a}", true],
  [
    "vue",
    '<script setup>const a = [0.1]; a[0] ‸+ 0.2</script><template><b @click="a.pop()" /></template>',
    false,
  ],
  ["vue", "<script>const a = 0.5</script><script setup>const a = 0.1; a ‸+ 0.2</script>", true],
  ["erb", "<% a = 0.1 %><p>a</p><%= a ‸+ 0.2 %>", true],
  ["erb", "<% if b %><% a = 0.1 %><% end %><%= a ‸+ 0.2 %>", false],
])("a name's value in %s: %j is known: %s", async (language, source, isKnown) => {
  const hover = hoverAt(await analyse(language, source.replace("‸", "")), source.indexOf("‸"), {
    integers: true,
  });
  expect(JSON.stringify(hover ?? "").includes(String(0.1 + 0.2))).toBe(isKnown);
});

describe.each(["erb", "html", "vue", "svelte"])("broken %s", (language) => {
  const PIECES = [
    "<script",
    "<script>",
    "</script>",
    "</script",
    " setup",
    " type=module",
    "<%",
    "<%#",
    "-",
    "%>",
    "<!--",
    "<a ",
    ...">{}\"'=\n😀",
    " 1.5 ",
  ];

  test("keeps every offset", async () => {
    const analyser = await createAnalyser(language);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 14, size: "max" }), (pieces) => {
        const text = pieces.join("");
        expect(analyser.kind.embedding!.extract(text).code).toHaveLength(text.length);
        const { file } = analyser.analyse(text);
        for (const number of file.numbers()) expect(file.textOf(number)).toContain("1.5");
      }),
      { seed: 5, numRuns: 1_000 },
    );
  });

  test("is scanned in linear time", async () => {
    const { embedding } = (await createAnalyser(language)).kind;
    const started = performance.now();
    for (const piece of [...PIECES, "{'", "{`", "<a b={"]) embedding!.extract(piece.repeat(100_000));
    expect(performance.now() - started).toBeLessThan(20_000);
  });
});

test.each([
  ["html", "<script>f(a * 100, 0.1 + 0.2 === 0.3, new B(c))</script>"],
  ["erb", "<%= f(a * 100, 0.1 + 0.2 == 0.3, B.new(c)) %>"],
])("a megabyte of markup in %s is checked at once", async (language, code) => {
  const markup = "<p>Some text.</p>\n".repeat(20_000);
  const started = performance.now();
  const analysis = await analyse(language, [markup, markup, markup].join(code));
  expect(check(analysis, { levels: {}, onRuleError: expect.unreachable })).toHaveLength(2);
  expect(performance.now() - started).toBeLessThan(10_000);
});
