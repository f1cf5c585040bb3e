import type { Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CHECK_SOURCE,
  type CheckSourceParams,
  LIST_SOURCES,
  type ListSourcesParams,
} from "../../shared/protocol";
import { Analyser } from "../analysis/analysis";
import { projectNotices } from "../analysis/check";
import { ConfigFinder, NO_POLICY } from "../config/finder";
import { kindOfFile } from "../languages";
import { hasMinifiedName, looksMinified } from "../minified";
import { walk } from "../project/disk";
import { asFolder, uriOf } from "../project/paths";
import { settle } from "../project/project";
import { factsAt } from "../project/projects";
import { LimitError } from "../syntax/parser";
import { limitDiagnostic, toDiagnostic } from "./convert";
import type { Workspace } from "./workspace";

/** Checks files that are not open, one request for each, so that the client can show progress and stop. */
export function serveWholeWorkspace(workspace: Workspace): void {
  const { connection, disk, host, projects } = workspace;

  connection.onRequest(LIST_SOURCES, async ({ folder }: ListSourcesParams, token): Promise<string[]> => {
    const uris: string[] = [];
    for await (const { path, isIgnored } of walk(asFolder(folder), disk)) {
      if (token.isCancellationRequested) break;
      if (!isIgnored && kindOfFile(path) && !hasMinifiedName(path)) uris.push(uriOf(asFolder(folder), path));
    }
    return uris;
  });

  connection.onRequest(CHECK_SOURCE, async ({ uri, audit }: CheckSourceParams): Promise<Diagnostic[]> => {
    const [kind, text] = [kindOfFile(uri), await disk.read(uri)];
    const policy = host.readText ? await new ConfigFinder(host.readText).policyFor(uri) : NO_POLICY;
    if (!kind || text === undefined || policy.ignored || looksMinified(uri, new TextEncoder().encode(text)))
      return [];
    const [settings, project, analyser] = await Promise.all([
      workspace.settingsFor(uri),
      projects.around(uri, kind.language.project),
      Analyser.create(kind, host.loadWasm, uri),
    ]);
    const [document, factsOf] = [
      TextDocument.create(uri, kind.id, 0, text),
      factsAt(uri, project, policy.names),
    ];
    try {
      return await settle(project, () => {
        const analysis = analyser.analyse(text, factsOf);
        const findings = workspace.check(analysis, settings, audit ? { ...policy, audit } : policy);
        return [...projectNotices(analysis).filter(({ home }) => !home), ...findings].map((finding) =>
          toDiagnostic(finding, { document, project }, workspace.features),
        );
      });
    } catch (error) {
      if (error instanceof LimitError) return [limitDiagnostic(error.message)];
      throw error;
    } finally {
      analyser.dispose();
    }
  });
}
