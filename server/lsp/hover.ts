import { type Hover, MarkupKind } from "vscode-languageserver";
import type { HoverExtras } from "../../shared/protocol";
import { hoverAt } from "../analysis/hover/hover";
import { canInspect } from "../analysis/steps";
import { toMarkdown } from "../presentation/markdown";
import { toPlainText } from "../presentation/plainText";
import { toRange } from "./convert";
import type { Snapshot, Workspace } from "./workspace";

export function serveHover(workspace: Workspace): void {
  workspace.connection.onHover(async ({ textDocument: { uri }, position }) => {
    const answer = ({ document, analysis, settings }: Snapshot): (Hover & HoverExtras) | null => {
      const offset = document.offsetAt(position);
      const hover = hoverAt(analysis, offset, settings.hover);
      if (!hover) return null;
      const contents = workspace.features.markdown
        ? { kind: MarkupKind.Markdown, value: toMarkdown(hover.blocks) }
        : { kind: MarkupKind.PlainText, value: toPlainText(hover.blocks) };
      const floatlens = { copy: hover.copy, inspectable: canInspect(analysis, offset) };
      return { contents, range: toRange(hover.span, document), floatlens };
    };
    const ofLiteral = await workspace.readAtOnce(uri, (snapshot) =>
      snapshot.analysis.file.expressionAt(snapshot.document.offsetAt(position))?.kind === "number"
        ? answer(snapshot)
        : undefined,
    );
    return ofLiteral === undefined ? workspace.read(uri, answer) : ofLiteral;
  });
}
