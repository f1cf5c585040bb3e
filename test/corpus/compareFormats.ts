// Compares the inspector's bits with the parse-number-fxx test data, whose lines are "f16 f32 f64 decimal".
// Usage: npx tsx test/corpus/compareFormats.ts FOLDER
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { narrowFormatsOf } from "../../shared/inspector/formats";
import { hexOf, specimenOf } from "../../shared/inspector/specimen";
import { readTyped } from "../../shared/inspector/typed";

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that holds the .txt files.");
const lines = readdirSync(folder)
  .filter((name) => name.endsWith(".txt"))
  .flatMap((name) => readFileSync(join(folder, name), "utf8").trim().split(/\r?\n/));

let wrong = 0;
for (const line of lines) {
  const [half, single, double, decimal] = line.toLowerCase().split(" ");
  // The sign keeps 32 or 64 ones and zeros from being read as a bit pattern.
  const specimen = specimenOf(readTyped(`+${decimal}`).number);
  const [binary32, binary16] = narrowFormatsOf(specimen).map(({ pattern }) => pattern?.hex);
  const shown = `${binary16} ${binary32} ${hexOf(specimen.bits)}`;
  if (shown === `0x${half} 0x${single} ${double}`) continue;
  wrong++;
  console.log(`${line}\n  gives ${shown}`);
}
console.log(`${lines.length - wrong} of ${lines.length} decimals agree in binary16, binary32 and binary64.`);
process.exitCode = wrong > 0 || lines.length === 0 ? 1 : 0;
