import { Emitter } from "vscode-languageserver";
import { SHOWN_DOCUMENTS, type ShownDocumentsParams } from "../../shared/protocol";
import type { Workspace } from "./workspace";

/**
 * The open documents that the user can see. VS Code also opens files for other extensions, and may keep one open for
 * minutes after its tab is closed. With a client that does not say, every open document counts.
 */
export class ShownDocuments {
  readonly #changes = new Emitter<string>();
  /** Gives the URI of a document that has come into view, or left it. */
  readonly onChange = this.#changes.event;
  #named = new Set<string>();
  /** By their keys. */
  readonly #uris = new Map<string, Set<string>>();

  constructor(private readonly workspace: Workspace) {
    const { connection, documents } = workspace;
    documents.onDidOpen(({ document: { uri } }) => this.#update(uri));
    documents.onDidClose(({ document: { uri } }) => this.#update(uri));
    connection.onNotification(SHOWN_DOCUMENTS, ({ uris }: ShownDocumentsParams) => {
      this.#named = new Set(uris);
      for (const uri of documents.keys()) this.#update(uri);
    });
  }

  has(uri: string): boolean {
    return this.#uris.get(this.workspace.keyOf(uri))?.has(uri) ?? false;
  }

  /** The URI of the document that shows a file, in the client's spelling. */
  documentOf(uri: string): string | undefined {
    const [first] = this.#uris.get(this.workspace.keyOf(uri)) ?? [];
    return first;
  }

  #update(uri: string): void {
    const { documents, features } = this.workspace;
    const isShown =
      documents.get(uri) !== undefined && (!features.namesShownDocuments || this.#named.has(uri));
    if (isShown === this.has(uri)) return;
    const key = this.workspace.keyOf(uri);
    const spellings = this.#uris.get(key) ?? new Set();
    if (isShown) this.#uris.set(key, spellings.add(uri));
    else if (spellings.delete(uri) && spellings.size === 0) this.#uris.delete(key);
    this.#changes.fire(uri);
  }
}
