import { Disposable, DocumentLink, languages, Range, Uri, ViewColumn, window, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { BadInput } from "../../shared/conversions/conversion";
import { type Location, WHY, type WhyParams, type WhyResult } from "../../shared/protocol";
import { whyLines } from "../../shared/whyLines";
import { registerCommand } from "./register";

const SCHEME = "floatlens-why";
/** package.json gives a document of this name a language whose lines wrap. */
const PATH = "/Why?";

interface Answer {
  text: string;
  links: DocumentLink[];
}

/** The answer opens beside the code as plain text, so that what it quotes stays text. Each place in it is a link. */
export function registerWhy(client: BaseLanguageClient): Disposable {
  const answers = new Map<string, Answer>();
  let asked = 0;

  async function why(): Promise<void> {
    const editor = window.activeTextEditor;
    if (!editor) throw new BadInput("Put the cursor on a line of code first.");
    const { document, selection } = editor;
    const params: WhyParams = {
      uri: client.code2ProtocolConverter.asUri(document.uri),
      position: { line: selection.active.line, character: 0 },
    };
    const source = document.lineAt(selection.active).text.trim();
    const result = await client.sendRequest<WhyResult | null>(WHY, params);
    if (!result)
      throw new BadInput(
        "Float Lens does not check this file: it is of another kind, ignored, or past a limit.",
      );
    const uri = Uri.from({ scheme: SCHEME, path: PATH, query: String(++asked) });
    answers.set(uri.toString(), answerOf(result, params, source, client));
    await window.showTextDocument(await workspace.openTextDocument(uri), {
      viewColumn: ViewColumn.Beside,
      preview: true,
      preserveFocus: true,
    });
  }

  return Disposable.from(
    registerCommand("floatlens.why", why),
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => answers.get(uri.toString())?.text ?? "Run Float Lens: Why? again.",
    }),
    languages.registerDocumentLinkProvider(
      { scheme: SCHEME },
      { provideDocumentLinks: ({ uri }) => answers.get(uri.toString())?.links },
    ),
    workspace.onDidCloseTextDocument(({ uri }) => answers.delete(uri.toString())),
  );
}

function answerOf(
  result: WhyResult,
  { uri, position }: WhyParams,
  source: string,
  client: BaseLanguageClient,
): Answer {
  const rows: string[] = [];
  const links: DocumentLink[] = [];
  function add(sentence: string, place?: Location): void {
    const text = sentence.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");
    if (!place) return void rows.push(text);
    const { line, character } = place.range.start;
    const target = client.protocol2CodeConverter.asUri(place.uri);
    const name = `${workspace.asRelativePath(target).replace(/\s/g, " ")}:${line + 1}`;
    const lead = `${text} (`;
    const range = new Range(rows.length, lead.length, rows.length, lead.length + name.length);
    links.push(new DocumentLink(range, target.with({ fragment: `L${line + 1},${character + 1}` })));
    rows.push(`${lead}${name})`);
  }
  add(source.slice(0, 200), { uri, range: { start: position, end: position } });
  const isElsewhere = (place: Location): boolean =>
    place.uri !== uri || place.range.start.line !== position.line;
  for (const { indent, text, place } of whyLines(result, isElsewhere)) add(indent + text, place);
  return { text: `${rows.join("\n")}\n`, links };
}
