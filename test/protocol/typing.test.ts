import { expect, test } from "vitest";
import { FULL, range, startServer } from "../support/lspClient";

test("pulls made during a burst of typing are all answered from its last text", async () => {
  const server = await startServer(FULL);
  const document = await server.open("ruby", "x = 1e");
  await document.pull();
  // The first edit of a burst cannot be told from a lone one.
  void document.change(range(0, 6), "4");
  const pulls = ["0", "0", "0"].map((digit, index) => {
    void document.change(range(0, 7 + index), digit);
    return document.pull();
  });
  for (const [diagnostic] of await Promise.all(pulls))
    expect(diagnostic?.message).toContain("1e4000 is too large");
});

const RUBY =
  "class Bill\n  def cents(text)\n    price = Float(text)\n§\n    (price * 100).to_i\n  end\n¶\nend\n";
const JAVASCRIPT =
  "class Bill {\n¶\n  cents(text) {\n    const price = parseFloat(text);\n§\n    return Math.floor(price * 100);\n  }\n}\n";

test.each([
  ["ruby", RUBY, "¶", '  def label(name)\n    "#{name}: " + [1, 2].join(", ")\n  end'],
  [
    "ruby",
    `¶\n${RUBY.replace("¶", "")}`,
    "¶",
    "def helper(list)\n  list.each do |item|\n    puts item\n  end\nend",
  ],
  ["ruby", RUBY, "§", '    return if text.empty? || log("paid", { at: now })'],
  ["javascript", JAVASCRIPT, "¶", "  label(name) {\n    return `${name}: ` + [1, 2].join(', ');\n  }"],
  ["javascript", JAVASCRIPT, "§", '    if (!text) { throw new Error("empty"); }'],
])(
  "a warning on an untouched line holds steady while %s is typed: %#",
  async (languageId, marked, mark, typed) => {
    const server = await startServer(FULL);
    const lines = marked.slice(0, marked.indexOf(mark)).split("\n");
    const document = await server.open(languageId, marked.replace(/[§¶]/g, ""));
    const truncations = async () =>
      (await document.pull())
        .filter(({ code }) => code === "float-truncation")
        .map(({ range }) => range.start);
    let [cut] = await truncations();
    let [line, character] = [lines.length - 1, 0];
    for (const [index, key] of [...typed].entries()) {
      await document.change(range(line, character), key);
      if (key === "\n" && cut!.line > line) cut = { ...cut!, line: cut!.line + 1 };
      [line, character] = key === "\n" ? [line + 1, 0] : [line, character + 1];
      expect(await truncations(), typed.slice(0, index + 1)).toEqual([cut]);
    }
  },
);
