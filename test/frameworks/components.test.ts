import { join } from "node:path";
import { expect, test } from "vitest";
import { readCases } from "../support/cases";
import { fixed, fixesAt, hoverText } from "../support/cursor";
import { editing, randomEdit, seeded, spelled } from "../support/editing";

const REACT = 'import { useState, useRef } from "react";\n';
const SUM = String(0.1 + 0.2);

test.each([
  ["vue", "<template><b :title='0.1 ‸+ 0.2' /></template>"],
  ["vue", "<template>{{ rate ‸+ 0.2 }}</template><script setup>const rate = 0.1</script>"],
  ["svelte", "{#if a}{0.1 ‸+ 0.2}{/if}"],
])("an expression in a template has a hover, in %s: %j", (language, source) => {
  expect(hoverText(language, source)).toContain(SUM);
});

test.each([
  ["javascript", `${REACT}function F() { const [a, set] = useState(0.1); g(set); return a ‸+ 0.2 }`],
  ["javascript", `${REACT}function F() { const [a, set] = useState(1); set(0.1); return a ‸+ 0.2 }`],
  ["javascript", `${REACT}function F() { const a = useRef(0.1); g(a); return a.current ‸+ 0.2 }`],
  [
    "javascript",
    'import "react"; class F { state = { a: 1 }; f() { this.setState({ a: 0.1 }); this.state.a ‸+ 0.2 } }',
  ],
  [
    "vue",
    '<script setup>const a = ref(0.1); a.value ‸+ 0.2</script><template><input v-model="a"></template>',
  ],
  ["vue", "<script setup>defineProps({ a: { default: 0.1 } })</script><template>{{ a ‸+ 0.2 }}</template>"],
  [
    "vue",
    "<script>export default { mixins: [m], data: () => ({ a: 0.1 }) }</script><template>{{ a ‸+ 0.2 }}</template>",
  ],
  ["svelte", "<script>let a = $state(0.1)</script><b onclick={() => a++}>{a ‸+ 0.2}</b>"],
])("state that may change is not stated as a fact, in %s: %j", (language, source) => {
  const hover = hoverText(language, source) ?? "";
  expect(hover.includes(SUM) && !/\b(With|can|may)\b/i.test(hover), hover).toBe(false);
});

test.each([
  [
    "vue",
    '<template><b :a="Math.‸floor(parseFloat(price) * 100)" /></template>',
    '<template><b :a="Math.floor(Number((parseFloat(price) * 100).toPrecision(15)))" /></template>',
  ],
  [
    "svelte",
    "{a}{Math.‸floor(parseFloat(price) * 100)}{b}",
    "{a}{Math.floor(Number((parseFloat(price) * 100).toPrecision(15)))}{b}",
  ],
  [
    "vue",
    "<script setup>const price = ref(0); price.value = parseFloat(t); const f = () => Math.‸floor(price.value * 100)</script>",
    "<script setup>const price = ref(0); price.value = parseFloat(t); const f = () => Math.floor(Number((price.value * 100).toPrecision(15)))</script>",
  ],
])("a fix leaves the markup as it is, in %s: %j", (language, source, expected) => {
  expect(fixed(language, source, /^Round/)).toBe(expected);
});

test("a template is given no class that it cannot import", () => {
  const offered = fixesAt("vue", "<template>{{ parseFloat(one) ‸+ parseFloat(two) }}</template>");
  expect(JSON.stringify(offered)).not.toContain("new Decimal");
});

test.each(["jsx", "vue", "svelte"])(
  "under random edits of a .%s file, what is kept is what a fresh check finds",
  async (ending) => {
    const [path, random] = [`a.${ending}`, seeded(24)];
    const cases = readCases(join(__dirname, "frontEnds.jsonl")).filter(({ files }) => path in files);
    const edits = Number(process.env.FLOATLENS_RUNS ?? 4);
    for (const { files } of cases) {
      // An edit may delete a line, and needs one to be left.
      const first = files[path] + "// a\n".repeat(3);
      const document = await editing(path, { ...files, [path]: first });
      for (let step = 0; step < edits; step++) {
        const [kept, fresh] = [await document.withKept(), await document.afresh()];
        const text = document.files[path]!;
        expect(
          kept.map((each) => spelled(each, true)),
          text,
        ).toEqual(fresh.map((each) => spelled(each, true)));
        document.write(randomEdit(step % 3 ? text : first, random));
      }
    }
  },
);
