/** A burst of typing is analysed once, after this pause. */
export const TYPING_PAUSE_MILLISECONDS = 120;

/** Tells a lone edit, which is checked at once, from a burst, which is waited out. */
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

  /** In milliseconds. It is 0 outside a burst. */
  pauseLeft(uri: string): number {
    if (this.#last.uri !== uri || !this.#last.isBurst) return 0;
    return Math.max(this.#last.time + TYPING_PAUSE_MILLISECONDS - performance.now(), 0);
  }

  async burstEnded(uri: string): Promise<void> {
    while (this.pauseLeft(uri) > 0) await new Promise((resolve) => setTimeout(resolve, this.pauseLeft(uri)));
  }
}
