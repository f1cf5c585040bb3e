import { env, window } from "vscode";
import { abridge } from "../../shared/conversions/conversion";
import { inert } from "../markup";

export const COPY_RESULT = "Copy Result";
const NOTICE_MILLISECONDS = 5000;

/** For a copy that the user asked for by name, which needs only a quiet notice. */
export async function copy(text: string): Promise<void> {
  await env.clipboard.writeText(text);
  window.setStatusBarMessage(`$(check) Copied ${inert(abridge(text))}`, NOTICE_MILLISECONDS);
}

/** For a conversion that leaves the file as it is, where the user may be waiting for an edit. */
export async function copyInstead(text: string): Promise<void> {
  await env.clipboard.writeText(text);
  void window.showInformationMessage(`Copied to the clipboard: ${inert(abridge(text, 80))}`);
}

/** Says why nothing was written, and keeps the result within reach. */
export async function offerCopy(reason: string, text: string): Promise<void> {
  if (await window.showWarningMessage(inert(reason), COPY_RESULT)) await copy(text);
}
