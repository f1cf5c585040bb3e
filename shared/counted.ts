import { withCommas } from "./withCommas";

/** As in "1 file" and "1,200 files". */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}
