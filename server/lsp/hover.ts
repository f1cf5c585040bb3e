import { type Hover, MarkupKind } from "vscode-languageserver";
import type { HoverExtras } from "../../shared/protocol";
import { hoverAt } from "../analysis/hover/hover";
import { toMarkdown } from "../presentation/markdown";
import { toPlainText } from "../presentation/plainText";
import { toRange } from "./convert";
import type { Workspace } from "./workspace";

export function serveHover(workspace: Workspace): void {
  workspace.connection.onHover(({ textDocument, position }) =>
    workspace.read(textDocument.uri, ({ document, analysis, settings }): (Hover & HoverExtras) | null => {
      const hover = hoverAt(analysis, document.offsetAt(position), settings.hover);
      if (!hover) return null;
      const contents = workspace.features.markdown
        ? { kind: MarkupKind.Markdown, value: toMarkdown(hover.blocks) }
        : { kind: MarkupKind.PlainText, value: toPlainText(hover.blocks) };
      return { contents, range: toRange(hover.span, document), floatlens: { copy: hover.copy } };
    }),
  );
}
