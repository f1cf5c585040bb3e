import type { Position } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { DATA_LANGUAGES } from "../../shared/languages/fileNames";
import { type DataNumber, dataNumberAt } from "../analysis/dataNumber";

/** `undefined` where there is none, and in a document that holds code. */
export function dataNumberIn(document: TextDocument | undefined, position: Position): DataNumber | undefined {
  if (!document || !DATA_LANGUAGES.includes(document.languageId)) return undefined;
  return dataNumberAt(document.getText(), document.offsetAt(position));
}
