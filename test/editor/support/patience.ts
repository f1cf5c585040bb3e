import { setTimeout as pause } from "node:timers/promises";

/** How long any one condition may take, in milliseconds. Only a failing test waits this long. */
export const PATIENCE = 90_000;

/** Tries until `check` stops throwing, and gives its result. */
export async function eventually<T>(check: () => T | PromiseLike<T>) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(100);
    }
  }
}
