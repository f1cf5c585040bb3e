import type { PublishDiagnosticsParams } from "vscode-languageserver";
import type { Workspace } from "./workspace";

/** Pushes diagnostics. Each push replaces the file's last one, however the two spell its URI. */
export class Publisher {
  /** The URI under which each file was last pushed, by its key. */
  readonly #uris = new Map<string, string>();

  constructor(private readonly workspace: Workspace) {}

  publish(params: PublishDiagnosticsParams): void {
    const key = this.workspace.keyOf(params.uri);
    if (this.#uris.get(key) !== params.uri) this.withdraw(params.uri);
    this.#uris.set(key, params.uri);
    this.#send(params);
  }

  /** Sends nothing for a file that has had no push. */
  withdraw(uri: string): void {
    const key = this.workspace.keyOf(uri);
    const pushed = this.#uris.get(key);
    this.#uris.delete(key);
    if (pushed !== undefined) this.#send({ uri: pushed, diagnostics: [] });
  }

  #send(params: PublishDiagnosticsParams): void {
    void this.workspace.connection.sendDiagnostics(params);
  }
}
