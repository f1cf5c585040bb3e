import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { type Block, code, fact, line, strong } from "../../server/analysis/hover/content";
import { toMarkdown } from "../../server/presentation/markdown";
import { printable, toPlainText } from "../../server/presentation/plainText";
import { FULL, startServer } from "../support/lspClient";

const renderer = new MarkdownIt({ html: true, linkify: true });
// As in GitHub's Markdown, which editors follow, a bare domain name is no link.
renderer.linkify.set({ fuzzyLink: false });
const OWN_TAGS = /<\/?(p|strong|code|pre|table|thead|tbody|tr|th|td)( (style|class)="[\w:-]+")?>/g;
const CONTROLS = /[^\P{Cc}\n]|\p{Bidi_Control}/u;

const hostileText = fc
  .array(
    fc.constantFrom(
      ..."`*_|\\<>[]()!#~&$ a1-\n\r\u001b\u009b\u202e",
      "```",
      "[x](command:quit)",
      "![x](x.png)",
      "<img src=x>",
      "https://example.com",
      "www.example.com",
      "a@example.com",
      "&lt;",
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map((pieces) => pieces.join(""));

function blocksWith(text: string): Block[] {
  return [
    line(code(text), " is ", strong(text), ". ", text),
    line(text),
    { kind: "verbatim", text },
    { kind: "facts", facts: [fact("label", code(text), " and ", text, " end")] },
  ];
}

test("any text in a hover renders as text, in its own cell", () => {
  fc.assert(
    fc.property(hostileText, (text) => {
      const html = renderer.render(toMarkdown(blocksWith(text)));
      expect(html.replace(OWN_TAGS, "")).not.toContain("<");
      expect(html).toMatch(/ end<\/td>\n<\/tr>/);
      expect(html).toContain(renderer.utils.escapeHtml(printable(text).trim()));
    }),
    { seed: 5, numRuns: 3_000 },
  );
});

test("no control character reaches either form", () => {
  fc.assert(
    fc.property(hostileText, (text) => {
      expect(toPlainText(blocksWith(text)) + toMarkdown(blocksWith(text))).not.toMatch(CONTROLS);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test("a string in the user's code stays text in a real hover", async () => {
  const file = await (await startServer(FULL)).open("javascript", '0.1 + "`[x](command:q)<b>\u001b[2J"');
  const { value } = (await file.hover(0, 4))!.contents;
  expect(value).toContain("command:q");
  expect(value).not.toMatch(CONTROLS);
  expect(renderer.render(value).replace(OWN_TAGS, "")).not.toContain("<");
});
