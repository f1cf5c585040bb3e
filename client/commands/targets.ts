import { type Position, Range, type TextDocument, window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { Form } from "../../shared/conversions/forms";
import type { Context } from "../../shared/conversions/operand";
import { LANGUAGES, NUMBER_LANGUAGES } from "../../shared/languages";
import { javascript } from "../../shared/languages/javascript";
import type { NumberLanguage } from "../../shared/languages/numberLanguage";
import { LITERALS_AT, type LiteralsAtParams, type LiteralsAtResult } from "../../shared/protocol";

export interface Target {
  range: Range;
  text: string;
}

/** What a command acts on, as the document stood when it began. */
export interface Selected {
  document: TextDocument;
  version: number;
  context: Context;
  targets: [Target, ...Target[]];
}

/** Stands in for a parser in other languages. It takes a number whole or not at all. */
export const NUMBER_WORD =
  /(?<![\w.])(?:(?<![)\]])-)?(?:0x[\da-f.]+(?:p[+-]?\d+)?|0[bo]\d+|\.?\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?)(?!\w|\.\d)/i;

function activeLanguage(): NumberLanguage | undefined {
  return NUMBER_LANGUAGES.get(window.activeTextEditor?.document.languageId ?? "");
}

/** The active file's language, or else the user's choice. */
export async function askLanguage(title: string): Promise<NumberLanguage | undefined> {
  const items = LANGUAGES.map((language) => ({
    label: language.name,
    language,
  }));
  return (
    activeLanguage() ??
    (await window.showQuickPick(items, { title, placeHolder: "In which language?" }))?.language
  );
}

/** For text that is typed in: its results are spelled for the active file, or else as in JavaScript. */
export function typedContext(): Context {
  return { language: activeLanguage() ?? javascript, inSource: false };
}

/** Each selection, and the number at each bare cursor. `undefined` where there is neither. */
export async function findSelected(client: BaseLanguageClient, form?: Form): Promise<Selected | undefined> {
  const editor = window.activeTextEditor;
  if (!editor) return undefined;
  const { document, selections } = editor;
  const { version } = document;
  const context = { ...typedContext(), inSource: NUMBER_LANGUAGES.has(document.languageId) };
  const cursors = selections.filter(({ isEmpty }) => isEmpty).map(({ active }) => active);
  const numbers = await numbersAt(cursors, document, client, form);
  const selected = selections.filter(({ isEmpty }) => !isEmpty).map((range) => trimmed(document, range));
  const [first, ...rest] = withoutOverlaps([...selected, ...numbers]).map((range) => ({
    range,
    text: document.getText(range),
  }));
  return first && { document, version, context, targets: [first, ...rest] };
}

async function numbersAt(
  cursors: Position[],
  document: TextDocument,
  client: BaseLanguageClient,
  form?: Form,
): Promise<Range[]> {
  const inSource = NUMBER_LANGUAGES.has(document.languageId);
  if (form?.spanAt) {
    return cursors.flatMap(({ line, character }) => {
      const span = form.spanAt?.(document.lineAt(line).text, character, inSource);
      return span ? new Range(line, span[0], line, span[1]) : [];
    });
  }
  if (inSource) return literalsAt(client, document, cursors);
  return cursors.flatMap((cursor) => document.getWordRangeAtPosition(cursor, NUMBER_WORD) ?? []);
}

export async function literalsAt(
  client: BaseLanguageClient,
  document: TextDocument,
  cursors: Position[],
): Promise<Range[]> {
  if (cursors.length === 0) return [];
  const params: LiteralsAtParams = {
    uri: client.code2ProtocolConverter.asUri(document.uri),
    positions: cursors.map((cursor) => client.code2ProtocolConverter.asPosition(cursor)),
  };
  const ranges = await client.sendRequest<LiteralsAtResult>(LITERALS_AT, params);
  return ranges.flatMap((range) => (range ? client.protocol2CodeConverter.asRange(range) : []));
}

/** Spaces and line ends that were selected along with a number stay in the file. */
function trimmed(document: TextDocument, range: Range): Range {
  const text = document.getText(range);
  const start = document.offsetAt(range.start) + text.length - text.trimStart().length;
  return new Range(document.positionAt(start), document.positionAt(start + text.trim().length));
}

/** Two cursors in one literal convert it once. */
function withoutOverlaps(ranges: Range[]): Range[] {
  const kept: Range[] = [];
  for (const range of ranges.sort((a, b) => a.start.compareTo(b.start) || b.end.compareTo(a.end))) {
    if (!kept.at(-1)?.end.isAfter(range.start)) kept.push(range);
  }
  return kept;
}
