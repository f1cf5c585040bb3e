import { type Hover, MarkupKind } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { HoverExtras } from "../../shared/protocol";
import { dataHover, dataSteps } from "../analysis/hover/dataHover";
import { type Hover as PlacedHover, hoverAt } from "../analysis/hover/hover";
import { canInspect } from "../analysis/steps";
import { toMarkdown } from "../presentation/markdown";
import { toPlainText } from "../presentation/plainText";
import { toRange } from "./convert";
import { dataNumberIn } from "./data";
import type { Snapshot, Workspace } from "./workspace";

export function serveHover(workspace: Workspace): void {
  function toHover(
    { blocks, copy, span }: PlacedHover,
    document: TextDocument,
    inspectable: boolean,
  ): Hover & HoverExtras {
    const contents = workspace.features.markdown
      ? { kind: MarkupKind.Markdown, value: toMarkdown(blocks) }
      : { kind: MarkupKind.PlainText, value: toPlainText(blocks) };
    return { contents, range: toRange(span, document), floatlens: { copy, inspectable } };
  }

  workspace.connection.onHover(async ({ textDocument: { uri }, position }) => {
    workspace.noteHover();
    const data = workspace.documents.get(uri);
    const number = dataNumberIn(data, position);
    if (data && number) {
      const content = dataHover(number.text, (await workspace.settingsFor(uri)).hover);
      return content && toHover({ ...content, span: number }, data, dataSteps(number.text) !== undefined);
    }
    const answer = ({ document, analysis, settings }: Snapshot): (Hover & HoverExtras) | null => {
      const offset = document.offsetAt(position);
      const hover = hoverAt(analysis, offset, settings.hover);
      return hover ? toHover(hover, document, canInspect(analysis, offset)) : null;
    };
    const ofLiteral = await workspace.readAtOnce(uri, (snapshot) =>
      snapshot.analysis.file.expressionAt(snapshot.document.offsetAt(position))?.kind === "number"
        ? answer(snapshot)
        : undefined,
    );
    return ofLiteral === undefined ? workspace.read(uri, answer) : ofLiteral;
  });
}
