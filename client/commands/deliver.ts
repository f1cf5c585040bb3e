import { type Range, window, workspace, WorkspaceEdit } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { Conversion } from "../../shared/conversions/conversion";
import {
  PLACE_NUMBERS,
  type PlaceNumbersParams,
  type PlaceNumbersResult,
  type Replacement,
  type VersionedEdits,
} from "../../shared/protocol";
import { inert } from "../markup";
import { copy, COPY_RESULT, copyInstead, offerCopy } from "./clipboard";
import type { Selected } from "./targets";

export interface Result {
  range: Range;
  conversion: Conversion;
}

type Version = Pick<Selected, "document" | "version">;

const CONVERT_ALONE = "Convert Only the Number";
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
  const answer = await place(replacements, selected, client);
  if ("refusal" in answer) return offerAlternatives(answer, text, selected, client);
  const refusal = await apply(answer, selected, client);
  if (refusal) void offerCopy(refusal, text);
  else if (answer.notes?.length)
    void window.showInformationMessage(inert(`Converted; ${answer.notes.join("; ")}.`));
}

/** It does not wait for the answer, since a notification may never get one. */
function offerAlternatives(
  { refusal, alone }: Extract<PlaceNumbersResult, { refusal: string }>,
  text: string,
  version: Version,
  client: BaseLanguageClient,
): void {
  if (!alone) return void offerCopy(refusal, text);
  void window.showWarningMessage(inert(refusal), CONVERT_ALONE, COPY_RESULT).then(async (choice) => {
    if (choice === COPY_RESULT) await copy(text);
    const failure = choice === CONVERT_ALONE ? await apply(alone, version, client) : undefined;
    if (failure) await offerCopy(failure, text);
  });
}

/** Gives the reason where nothing was written. */
export async function write(
  replacements: Replacement[],
  version: Version,
  client: BaseLanguageClient,
): Promise<string | undefined> {
  const answer = await place(replacements, version, client);
  return "refusal" in answer ? answer.refusal : apply(answer, version, client);
}

async function place(
  replacements: Replacement[],
  { document, version }: Version,
  client: BaseLanguageClient,
): Promise<PlaceNumbersResult> {
  if (workspace.fs.isWritableFileSystem(document.uri.scheme) === false) return { refusal: READ_ONLY };
  const params: PlaceNumbersParams = { uri: client.code2ProtocolConverter.asUri(document.uri), replacements };
  const answer = await client.sendRequest<PlaceNumbersResult>(PLACE_NUMBERS, params);
  return document.isClosed || document.version !== version ? { refusal: CHANGED } : answer;
}

async function apply(
  answer: VersionedEdits,
  { document, version }: Version,
  client: BaseLanguageClient,
): Promise<string | undefined> {
  if (document.isClosed || document.version !== version || answer.version !== version) return CHANGED;
  const edit = new WorkspaceEdit();
  for (const { range, newText } of answer.edits) {
    edit.replace(document.uri, client.protocol2CodeConverter.asRange(range), newText);
  }
  return (await workspace.applyEdit(edit)) ? undefined : READ_ONLY;
}
