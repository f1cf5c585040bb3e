import type { InlayHint } from "vscode-languageserver";
import { hintsIn } from "../analysis/inlayHints";
import { printable } from "../presentation/plainText";
import { toSpan } from "./convert";
import type { Workspace } from "./workspace";

/** Returns a function that has the client ask for its hints again. */
export function serveInlayHints(workspace: Workspace): () => void {
  const { inlayHint } = workspace.connection.languages;
  inlayHint.on(({ textDocument, range }) =>
    workspace.read(textDocument.uri, ({ document, analysis, settings }) =>
      hintsIn(analysis, toSpan(range, document), settings.inlayHints).map(
        ({ offset, label, paper }): InlayHint => ({
          position: document.positionAt(offset),
          label: printable(label),
          tooltip: paper && printable(`On paper it is ${paper}.`),
          paddingLeft: true,
        }),
      ),
    ),
  );
  return () => {
    if (workspace.features.refreshesInlayHints) inlayHint.refresh().catch(() => undefined);
  };
}
