import { blankedBut, type CodeBlock, type Embedding } from "../../syntax/embedding";

export const erb: Embedding = {
  grammars: [],
  extract(text) {
    const tags = [...tagsOf(text)];
    const pieces = tags.map(({ start, end }) => {
      const code = text.slice(start, end);
      // All of a comment tag is one comment, though it may run over several lines.
      const line = code.startsWith("#") ? code.replace(/[\r\n]/g, " ") : code;
      // The line break, in the place of the closing mark, ends both a statement and a comment.
      return { start, text: `${line}\n` };
    });
    return { code: blankedBut(pieces, text.length), blocks: tags };
  },
};

function* tagsOf(text: string): Generator<CodeBlock> {
  const opener = /<%(%|={1,2}|-)?/g;
  for (let open = opener.exec(text); open; open = opener.exec(text)) {
    // `<%%` prints the mark itself.
    if (open[1] === "%") continue;
    const start = opener.lastIndex;
    const close = text.indexOf("%>", start);
    if (close < 0) return;
    yield {
      start,
      end: close > start && /[-=]/.test(text.charAt(close - 1)) ? close - 1 : close,
      takesImports: false,
      isPrinted: open[1]?.startsWith("=") ?? false,
    };
    opener.lastIndex = close + "%>".length;
  }
}
