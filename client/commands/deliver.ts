import { type Range, workspace, WorkspaceEdit } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { Conversion } from "../../shared/conversions/conversion";
import {
  PLACE_NUMBERS,
  type PlaceNumbersParams,
  type PlaceNumbersResult,
  type Replacement,
} from "../../shared/protocol";
import { copyInstead, offerCopy } from "./clipboard";
import type { Selected } from "./targets";

export interface Result {
  range: Range;
  conversion: Conversion;
}

const CHANGED = "The document changed in the meantime, so nothing was written.";
const READ_ONLY = "The document cannot be edited.";

/** Writes all the results into the file as one undo step, or else none of them. */
export async function deliver(
  results: Result[],
  selected: Selected,
  client: BaseLanguageClient,
): Promise<void> {
  const text = results.map(({ conversion }) => conversion.text).join("\n");
  const replacements = results.flatMap(({ range, conversion: { placement } }) =>
    placement ? { ...placement, range: client.code2ProtocolConverter.asRange(range) } : [],
  );
  if (!selected.context.inSource || replacements.length < results.length) return copyInstead(text);
  const refusal = await write(replacements, selected, client);
  if (refusal) void offerCopy(refusal, text);
}

/** Gives the reason where nothing was written. */
export async function write(
  replacements: Replacement[],
  { document, version }: Pick<Selected, "document" | "version">,
  client: BaseLanguageClient,
): Promise<string | undefined> {
  if (workspace.fs.isWritableFileSystem(document.uri.scheme) === false) return READ_ONLY;
  const params: PlaceNumbersParams = { uri: client.code2ProtocolConverter.asUri(document.uri), replacements };
  const answer = await client.sendRequest<PlaceNumbersResult>(PLACE_NUMBERS, params);
  if (document.isClosed || document.version !== version) return CHANGED;
  if ("refusal" in answer) return answer.refusal;
  if (answer.version !== version) return CHANGED;
  const edit = new WorkspaceEdit();
  for (const { range, newText } of answer.edits) {
    edit.replace(document.uri, client.protocol2CodeConverter.asRange(range), newText);
  }
  return (await workspace.applyEdit(edit)) ? undefined : READ_ONLY;
}
