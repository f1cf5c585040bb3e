import { DidChangeWatchedFilesNotification } from "vscode-languageserver";
import { CONFIG_NAME } from "../config/config";
import type { Workspace } from "./workspace";

/** Even a client that watches files sees only those inside its workspace. */
const POLL_MILLISECONDS = { unwatched: 1_000, watched: 5_000 };

/** Calls `onChange` whenever a `.floatlens.json` comes to say something else of an open document. */
export function watchConfigs(workspace: Workspace, onChange: () => void): void {
  const { connection, features, host } = workspace;
  if (!host.readText) return;

  async function refresh(): Promise<void> {
    if (await workspace.refreshPolicies()) onChange();
  }

  connection.onDidChangeWatchedFiles(refresh);
  if (features.watchesFiles) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: `**/${CONFIG_NAME}` }] })
      .catch(() => undefined);
  }
  const timer = setInterval(
    refresh,
    features.watchesFiles ? POLL_MILLISECONDS.watched : POLL_MILLISECONDS.unwatched,
  );
  connection.onShutdown(() => clearInterval(timer));
}
