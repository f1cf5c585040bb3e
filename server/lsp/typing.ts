/** A burst of typing is analysed once, after this pause. */
export const TYPING_PAUSE_MILLISECONDS = 120;

/** Tells a lone edit, which a pull may have at once, from a burst, which it should wait out. */
export class Typing {
  #last = { uri: "", time: -Infinity, isBurst: false };

  noteEdit(uri: string): void {
    const time = performance.now();
    this.#last = {
      uri,
      time,
      isBurst: uri === this.#last.uri && time - this.#last.time < TYPING_PAUSE_MILLISECONDS,
    };
  }

  async burstEnded(uri: string): Promise<void> {
    while (this.#last.uri === uri && this.#last.isBurst) {
      const left = this.#last.time + TYPING_PAUSE_MILLISECONDS - performance.now();
      if (left <= 0) return;
      await new Promise((resolve) => setTimeout(resolve, left));
    }
  }
}
