/** As the console prints a Number: `String(value)`, but for the sign of -0. */
export function printNumber(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}
