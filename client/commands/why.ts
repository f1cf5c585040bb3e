import { Disposable, DocumentLink, languages, Range, Uri, ViewColumn, window, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { BadInput } from "../../shared/conversions/conversion";
import { type Location, WHY, type WhyParams, type WhyResult } from "../../shared/protocol";
import { whyLines } from "../../shared/whyLines";
import { wrap } from "../markup";
import { registerCommand } from "./register";

const SCHEME = "floatlens-why";
/** Half of a laptop's window holds this many characters. */
const WIDTH = 64;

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
    const uri = Uri.from({ scheme: SCHEME, path: "/Why?", query: String(++asked) });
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
  function add(indent: string, text: string, place?: Location): void {
    const hanging = indent + (text.startsWith("= ") ? "  " : "");
    const lines = wrap(text, WIDTH - hanging.length).map(
      (line, index) => (index === 0 ? indent : hanging) + line,
    );
    rows.push(...(lines.length > 0 || place ? lines : [""]));
    if (!place) return;
    const { line, character } = place.range.start;
    const target = client.protocol2CodeConverter.asUri(place.uri);
    const name = `${workspace.asRelativePath(target).replace(/\s/g, " ")}:${line + 1}`;
    const last = lines.at(-1);
    const lead = last !== undefined && last.length + name.length < WIDTH ? `${rows.pop()} ` : hanging;
    const range = new Range(rows.length, lead.length, rows.length, lead.length + name.length);
    links.push(new DocumentLink(range, target.with({ fragment: `L${line + 1},${character + 1}` })));
    rows.push(lead + name);
  }
  add("", "", { uri, range: { start: position, end: position } });
  add("  ", source.slice(0, 200));
  const isElsewhere = (place: Location): boolean =>
    place.uri !== uri || place.range.start.line !== position.line;
  for (const { indent, text, place } of whyLines(result, isElsewhere)) add(indent, text, place);
  return { text: `${rows.join("\n")}\n`, links };
}
