import type { Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { languageOfScript } from "../../shared/languages/fileNames";
import {
  CHECK_SOURCE,
  type CheckSourceParams,
  LIST_SOURCES,
  type ListSourcesParams,
} from "../../shared/protocol";
import { Analyser } from "../analysis/analysis";
import { projectNotices } from "../analysis/check";
import { checkInTurns } from "../analysis/inTurns";
import { KeptFindings } from "../analysis/kept";
import { ConfigFinder, type Policy } from "../config/finder";
import { kindOfFile, kindWithId } from "../languages";
import { hasMinifiedName, looksMinified } from "../minified";
import { asFolder, readablePath, uriOf } from "../project/paths";
import { factsAt } from "../project/projects";
import { treeAt } from "../project/walk";
import { searchSources } from "../sources";
import { LimitError } from "../syntax/parser";
import { limitDiagnostic, toDiagnostic } from "./convert";
import type { Workspace } from "./workspace";

/** Checks files that are not open, one request for each, so that the client can show progress and stop. */
export function serveWholeWorkspace(workspace: Workspace): void {
  const { connection, disk, host, projects } = workspace;
  /** Those of the files that were listed and are yet to be checked, by readable URI. */
  const policies = new Map<string, Policy>();
  const newFinder = (): ConfigFinder => new ConfigFinder(async (uri) => host.readText?.(uri));

  connection.onRequest(LIST_SOURCES, async (params: ListSourcesParams, token): Promise<string[]> => {
    const folder = asFolder(params.folder);
    const { sources } = await (host.search?.(folder) ??
      searchSources({
        ...treeAt(folder, { ...disk, list: (uri) => (token.isCancellationRequested ? [] : disk.list(uri)) }),
        isScript: async (path) =>
          languageOfScript((await disk.read(uriOf(folder, path))) ?? "") !== undefined,
      }));
    const finder = newFinder();
    const uris: string[] = [];
    for (const { path } of sources) {
      const uri = uriOf(folder, path);
      const policy = await finder.policyFor(uri);
      if (policy.ignored || hasMinifiedName(path)) continue;
      policies.set(readablePath(uri), policy);
      uris.push(uri);
    }
    return uris;
  });

  connection.onRequest(CHECK_SOURCE, async ({ uri, audit }: CheckSourceParams): Promise<Diagnostic[]> => {
    // A file is checked again when it is saved, and by then its configuration may have changed.
    const policy = policies.get(readablePath(uri)) ?? (await newFinder().policyFor(uri));
    policies.delete(readablePath(uri));
    // A project's disk follows no link.
    const text = (await disk.read(uri)) ?? (await host.readText?.(uri).catch(() => undefined));
    const kind = kindOfFile(uri) ?? kindWithId(languageOfScript(text ?? "") ?? "");
    if (!kind || text === undefined || policy.ignored || looksMinified(uri, new TextEncoder().encode(text)))
      return [];
    const [settings, project, analyser] = await Promise.all([
      workspace.settingsFor(uri),
      projects.around(uri, kind.language.project),
      Analyser.create(kind, host.loadWasm, uri),
    ]);
    const document = TextDocument.create(uri, kind.id, 0, text);
    const means = {
      analyser,
      project,
      factsOf: factsAt(uri, project, policy.names),
      options: workspace.optionsFor(uri, settings, audit ? { ...policy, audit } : policy),
      kept: new KeptFindings(),
      pace: workspace.pace,
    };
    try {
      return await checkInTurns(text, means, (findings, analysis) =>
        [...projectNotices(analysis).filter(({ home }) => !home), ...findings].map((finding) =>
          toDiagnostic(finding, { document, project }, workspace.features),
        ),
      );
    } catch (error) {
      if (error instanceof LimitError) return [limitDiagnostic(error.message)];
      throw error;
    } finally {
      analyser.dispose();
    }
  });
}
