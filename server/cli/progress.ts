/** A short run shows nothing. A terminal gets one line that is redrawn, and a log a line now and then. */
const MILLISECONDS = { quiet: 2_000, terminal: 100, log: 10_000 };
const CLEAR_LINE = "\r\u001b[K";

export class Progress {
  #due: number;
  #drawn = false;

  constructor(
    private readonly total: number,
    private readonly output: { isTTY?: boolean; write(text: string): unknown } = process.stderr,
  ) {
    this.#due = Date.now() + MILLISECONDS.quiet;
  }

  show(done: number): void {
    if (Date.now() < this.#due) return;
    const redraws = Boolean(this.output.isTTY) && process.env["TERM"] !== "dumb";
    const text = `Checked ${done} of ${this.total} files`;
    this.output.write(redraws ? CLEAR_LINE + text : `${text}\n`);
    this.#drawn = redraws;
    this.#due = Date.now() + (redraws ? MILLISECONDS.terminal : MILLISECONDS.log);
  }

  clear(): void {
    if (this.#drawn) this.output.write(CLEAR_LINE);
  }
}
