import { constants } from "node:os";
import { once } from "../../shared/once";

/** SIGBREAK is Windows' Ctrl-Break. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;
/** A shell adds the signal's number to this. */
const SIGNAL_STATUS = 128;

/**
 * From now on a signal ends the process at the next turn of the event loop, and so never inside synchronous work.
 * It is not undone, since removing a listener drops a signal that is waiting for it.
 */
export const deferSignals = once(() => {
  for (const signal of SIGNALS) process.once(signal, () => endBy(signal));
  // One more turn, for a signal that came during the last piece of work.
  process.once("beforeExit", () => setImmediate(() => undefined));
});

function endBy(signal: NodeJS.Signals): never {
  // A shell stops its script only if the signal itself ends the process. On Windows, `kill` would give status 1.
  if (process.platform !== "win32") process.kill(process.pid, signal);
  process.exit(SIGNAL_STATUS + constants.signals[signal]);
}
