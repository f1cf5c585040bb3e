import { commands, type Disposable, window } from "vscode";
import { BadInput } from "../../shared/conversions/conversion";
import { inert } from "../markup";

/** Bad input ends the command with a message. */
export function registerCommand(id: string, run: (argument: unknown) => Promise<void>): Disposable {
  return commands.registerCommand(id, async (argument: unknown) => {
    try {
      await run(argument);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      void window.showErrorMessage(inert(error.message));
    }
  });
}
