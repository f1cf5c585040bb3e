import { expect, test } from "vitest";
import { FULL, range, startServer } from "../support/lspClient";

const EXACT = (0.1).toFixed(55);

test("is Markdown for a client that prefers it", async () => {
  const hover = await (await (await startServer(FULL)).open("ruby", "rate = 0.1")).hover(0, 8);
  expect(hover).toMatchObject({ range: range(0, 7, 10), contents: { kind: "markdown" } });
  expect(hover!.contents.value).toContain(`\`\`\`text\n${EXACT}\n\`\`\``);
  expect(hover!.contents.value).not.toContain("command:");
});

test.each([[undefined], [["plaintext" as const]], [["plaintext" as const, "markdown" as const]]])(
  "is real plain text for the formats %j",
  async (contentFormat) => {
    const server = await startServer({ textDocument: { hover: { contentFormat } } });
    const { contents } = (await (await server.open("javascript", "rate = 0.1")).hover(0, 8))!;
    expect(contents.kind).toBe("plaintext");
    expect(contents.value.split("\n")).toContain(EXACT);
    expect(contents.value).not.toMatch(/[`|\\]|\*\*/);
  },
);

test("is the same in a long file, where it needs no parse", async () => {
  const server = await startServer(FULL);
  const line = "rate = 0.1\r\n";
  const short = await (await server.open("ruby", line)).hover(0, 8);
  const long = await (await server.open("ruby", line + "f\r\n".repeat(10_000))).hover(0, 8);
  expect(long).toEqual(short);
  expect(long!.contents.value).toContain(EXACT);
});

test("is null off a number, past the end, and in a document that is not open", async () => {
  const file = await (await startServer()).open("ruby", 'puts "0.1"\n0.1 \n');
  expect(await file.hover(0, 7)).toBeNull();
  expect(await file.hover(99, 99)).toBeNull();
  await file.close();
  expect(await file.hover(1, 1)).toBeNull();
});

test("on integers can be turned off without a restart", async () => {
  const server = await startServer();
  const file = await server.open("ruby", "[255, 0.5]");
  expect(await file.hover(0, 2)).not.toBeNull();
  await server.notify("workspace/didChangeConfiguration", {
    settings: { floatlens: { hover: { integers: false } } },
  });
  expect(await file.hover(0, 2)).toBeNull();
  expect(await file.hover(0, 7)).not.toBeNull();
});

test("works in a notebook cell and in each language", async () => {
  const server = await startServer();
  for (const language of ["ruby", "javascript", "javascriptreact", "typescript", "typescriptreact"]) {
    const cell = await server.open(
      language,
      "x = 0.1",
      `vscode-notebook-cell:/no/such/book.ipynb#${language}`,
    );
    expect((await cell.hover(0, 5))?.contents.value).toContain(EXACT);
  }
});
