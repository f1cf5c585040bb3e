import { DidChangeWatchedFilesNotification, FileChangeType } from "vscode-languageserver";
import { BASELINE_NAME } from "../baseline/format";
import { CONFIG_NAME } from "../config/config";
import { PACKAGE_FOLDERS, VERSION_CONTROL } from "../project/thirdParty";
import type { Workspace } from "./workspace";
import type { WorkspaceFindings } from "./workspaceFindings";

/** Even a client that watches files sees only those inside its workspace. */
const POLL_MILLISECONDS = { unwatched: 1_000, watched: 5_000 };
/** A burst of changes, as from typing or from a checkout, is looked at once. */
const QUIET_MILLISECONDS = 200;
/** A file that is written all the time, such as a log, must not put that off for ever. */
const LONGEST_BURST_MILLISECONDS = 2_000;

/**
 * Tells the projects and the listing of each change. Calls `onChange` whenever a `.floatlens.json`, or another file of
 * its project, comes to say something else of an open document.
 */
export function watchChanges(workspace: Workspace, findings: WorkspaceFindings, onChange: () => void): void {
  const { connection, documents, features, projects } = workspace;
  const changedUris = new Set<string>();
  let quiet: ReturnType<typeof setTimeout> | undefined;
  let burstEnd = 0;

  async function refreshPolicies(): Promise<void> {
    if (await workspace.refreshPolicies()) onChange();
  }

  async function refreshDependents(): Promise<void> {
    // A document's own edit renews it anyway.
    const others = documents.keys().filter((uri) => changedUris.size > 1 || !changedUris.has(uri));
    changedUris.clear();
    findings.listing?.renew();
    for (const uri of others) if (await workspace.isOutdated(uri)) return onChange();
  }

  function refreshSoon(uri: string): void {
    if (changedUris.size === 0) burstEnd = performance.now() + LONGEST_BURST_MILLISECONDS;
    changedUris.add(uri);
    clearTimeout(quiet);
    quiet = setTimeout(
      () => refreshDependents().catch((error: unknown) => workspace.logError(error)),
      Math.max(Math.min(QUIET_MILLISECONDS, burstEnd - performance.now()), 0),
    );
  }

  function draftChanged(uri: string): void {
    projects.changed(uri, true);
    findings.listing?.textChanged(uri);
    refreshSoon(uri);
  }

  function changedOnDisk(uri: string, isInPlace: boolean): void {
    projects.changedOnDisk(uri, isInPlace);
    findings.listing?.changedOnDisk(uri, isInPlace);
    refreshSoon(uri);
  }

  async function poll(): Promise<void> {
    await refreshPolicies();
    await findings.listing?.pollUnwatched();
  }

  // Where nothing tells of changes on disk, the projects are read again whenever a file is opened.
  documents.onDidOpen(() => {
    if (features.watchesFiles) return;
    projects.forget();
    workspace.baselines.clear();
  });
  documents.onDidChangeContent(({ document }) => draftChanged(document.uri));
  documents.onDidClose(({ document }) => draftChanged(document.uri));
  connection.onDidChangeWatchedFiles(async ({ changes }) => {
    const isOwn = (uri: string): boolean =>
      !uri
        .slice(workspace.folders.find((root) => uri.startsWith(root))?.length ?? uri.length)
        .split("/")
        .slice(0, -1)
        .some((name) => PACKAGE_FOLDERS.test(name) || VERSION_CONTROL.test(name));
    const baselines = [...workspace.baselines.values()];
    const isListed = (uri: string): boolean => baselines.some(({ baseline }) => baseline.lists(uri));
    const isPolicy = (uri: string): boolean => uri.endsWith(CONFIG_NAME) || uri.endsWith(BASELINE_NAME);
    const own = changes.filter(({ uri }) => isOwn(uri));
    for (const { uri, type } of own) changedOnDisk(uri, type === FileChangeType.Changed);
    const movesEntries = own.some(({ uri, type }) => type === FileChangeType.Deleted || isListed(uri));
    if (movesEntries) workspace.baselines.clear();
    if (movesEntries || changes.some(({ uri, type }) => isPolicy(uri) || type !== FileChangeType.Changed))
      await refreshPolicies();
  });
  if (features.watchesFiles)
    connection.client
      .register(DidChangeWatchedFilesNotification.type, {
        watchers: [{ globPattern: `**/${CONFIG_NAME}` }, { globPattern: "**/*" }],
      })
      .catch(() => undefined);
  const timer = setInterval(
    poll,
    features.watchesFiles ? POLL_MILLISECONDS.watched : POLL_MILLISECONDS.unwatched,
  );
  connection.onShutdown(() => {
    clearInterval(timer);
    clearTimeout(quiet);
    findings.listing?.end();
  });
}
