import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../support/patience";
import { open, test } from "./support";

async function run(command: string, language: string, marked: string) {
  const { document } = await open(language, marked);
  const before = document.getText();
  await vscode.env.clipboard.writeText("untouched");
  await vscode.commands.executeCommand(`floatlens.${command}`);
  return { document, before };
}

const WRITES = [
  ["toExactDecimal", "ruby", "a = 0.‸1", `a = ${(0.1).toFixed(55)}`],
  ["toShortest", "ruby", "a = 1.‸50‸00 + «2.50 »+ 1", "a = 1.5 + 2.5 + 1"],
  ["toSimplestRational", "ruby", "a = -0.‸75", "a = Rational(-3, 4)"],
  ["toSimplestRational", "typescript", "let a = 2 / 0.‸75;", "let a = 2 / (3 / 4);"],
  ["toNextFloat", "typescript", "let a = ‸1;", `let a = ${1 + Number.EPSILON};`],
  ["fromBits", "ruby", "a = 0x3ff8‸000000000000", "a = 1.5"],
  ["fromHexFloat", "ruby", "a = «0x1.8p+1»", "a = 3.0"],
  ["fromFraction", "typescript", "let a = «1 / 4»;", "let a = 0.25;"],
  ["fromText", "ruby", "a = «1.273,08»\nb = «$1,273.08»", "a = 1273.08\nb = 1273.08"],
  ["fromText", "typescript", 'let a = «"1 273,08"»;', "let a = 1273.08;"],
];
for (const [command, language, marked, expected] of WRITES) {
  test(`${language}: ${command} rewrites ${JSON.stringify(marked)}`, async () => {
    const { document } = await run(command, language, marked);
    assert.equal(document.getText(), expected);
  });
}

const DECIMALS = [
  [
    "ruby",
    "a = 0.‸10\nb = ‸2.5",
    /^require "bigdecimal"\s+a = BigDecimal\("0.10"\)\nb = BigDecimal\("2.5"\)$/,
  ],
  [
    "typescript",
    "export let a = [0.‸10, ‸2.5];",
    /^import [^\n]*\s+export let a = \[new Decimal\("0.10"\), new Decimal\("2.5"\)\];$/,
  ],
] as const;
for (const [language, marked, expected] of DECIMALS) {
  test(`${language}: two decimals and their import are one undo step`, async () => {
    const { document, before } = await run("toDecimal", language, marked);
    assert.match(document.getText(), expected);
    await vscode.commands.executeCommand("undo");
    await eventually(() => assert.equal(document.getText(), before));
  });
}

const COPIES = [
  ["toHexFloat", "ruby", "a = [1.‸5, 0.‸5]", "0x1.8p+0\n0x1p-1"],
  ["toShortest", "python", "a = -1.‸50\nb = x-2.‸50", "-1.5\n2.5"],
  ["fromText", "plaintext", "total: «1.273,08 €»", "1273.08"],
  // Bad input and refused places change nothing, not even the other selections.
  ["toShortest", "ruby", "a = 1.‸50 + «price»", "untouched"],
  ["toExactDecimal", "ruby", "a = 1e9‸99999999999", "untouched"],
  ["toDecimal", "typescript", "type Rate = 0.‸1;", "untouched"],
];
for (const [command, language, marked, clipboard] of COPIES) {
  test(`${language}: ${command} leaves ${JSON.stringify(marked)} as it is`, async () => {
    const { document, before } = await run(command, language, marked);
    assert.equal(document.getText(), before);
    assert.equal(await vscode.env.clipboard.readText(), clipboard);
  });
}

test("every command in the manifest is registered", async () => {
  const { packageJSON } = vscode.extensions.all.find(({ id }) => id.endsWith(".floatlens"))!;
  const registered = await vscode.commands.getCommands();
  for (const { command } of packageJSON.contributes.commands)
    assert.ok(registered.includes(command), command);
});
