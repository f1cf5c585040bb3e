// The calls that write an integer as bytes or in another base.
import type { Reader, Row } from "../../../analysis/library/library";
import { wholeNumber } from "../../../analysis/library/meaning";
import { reader } from "../../../analysis/library/readers";

const INTEGERS = ["Int", "UInt", "Uint"];
const BUFFER_WIDTHS = ["8", "16LE", "16BE", "32LE", "32BE", "LE", "BE"];
const VIEW_WIDTHS = ["8", "16", "32"];

function spellings(verb: string, widths: string[]): string {
  return INTEGERS.flatMap((type) => widths.map((width) => `.${verb}${type}${width}`)).join(" ");
}

function takesWholeAt(position: number): Reader {
  return reader("takesWhole", ({ call: { args } }) => args[position] && { operand: args[position] });
}

const printsInBase = reader(
  "takesWhole",
  ({ operands: [operand, radix], valueOf }) => operand && wholeNumber(valueOf(radix)) === 16 && { operand },
);

export const BINARY: Row[] = [
  [spellings("write", BUFFER_WIDTHS), takesWholeAt(0)],
  [spellings("set", VIEW_WIDTHS), takesWholeAt(1)],
  [".toString", printsInBase],
];
