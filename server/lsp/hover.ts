import { type Hover, MarkupKind } from "vscode-languageserver";
import type { HoverExtras } from "../../shared/protocol";
import { hoverAt } from "../analysis/hover/hover";
import { canInspect } from "../analysis/steps";
import { toMarkdown } from "../presentation/markdown";
import { toPlainText } from "../presentation/plainText";
import { toRange } from "./convert";
import type { Workspace } from "./workspace";

export function serveHover(workspace: Workspace): void {
  workspace.connection.onHover(({ textDocument, position }) =>
    workspace.read(textDocument.uri, ({ document, analysis, settings }): (Hover & HoverExtras) | null => {
      const offset = document.offsetAt(position);
      const hover = hoverAt(analysis, offset, settings.hover);
      if (!hover) return null;
      const contents = workspace.features.markdown
        ? { kind: MarkupKind.Markdown, value: toMarkdown(hover.blocks) }
        : { kind: MarkupKind.PlainText, value: toPlainText(hover.blocks) };
      const floatlens = { copy: hover.copy, inspectable: canInspect(analysis, offset) };
      return { contents, range: toRange(hover.span, document), floatlens };
    }),
  );
}
