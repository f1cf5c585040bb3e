import { specimenOf } from "../../../shared/inspector/specimen";
import { readTyped } from "../../../shared/inspector/typed";

/** What the inspector holds once this is typed into it. */
export function typed(text: string) {
  return specimenOf(readTyped(text).number);
}
