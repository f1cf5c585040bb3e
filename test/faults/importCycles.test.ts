import { ESLint } from "eslint";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("the linter refuses an import cycle, even of types alone", async () => {
  const filePath = "server/analysis/language.ts";
  const text = `export type { Analysis } from "./analysis";\n${readFileSync(filePath, "utf8")}`;
  const [result] = await new ESLint().lintText(text, { filePath });
  expect(result!.messages).toMatchObject([
    { line: 1, message: `Import cycle: server/analysis/analysis.ts → ${filePath}` },
  ]);
});
