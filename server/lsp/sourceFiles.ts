// Finds and checks the files of a workspace, which need not be open.
import type { Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { languageOfScript } from "../../shared/languages/fileNames";
import { Analyser } from "../analysis/analysis";
import { type CheckOptions, projectNotices } from "../analysis/check";
import { checkInTurns } from "../analysis/inTurns";
import { CheckCache } from "../analysis/checkCache";
import { ConfigFinder, type Policy } from "../config/finder";
import { kindOfFile, kindWithId } from "../languages";
import { hasMinifiedName, looksMinified } from "../minified";
import { Basis } from "../project/basis";
import { NO_DISK } from "../project/disk";
import { uriOf } from "../project/paths";
import { factsAt } from "../project/projects";
import { treeAt } from "../project/walk";
import { searchSources } from "../sources";
import { LimitError } from "../syntax/parser";
import { limitDiagnostic, toDiagnostic } from "./convert";
import { TURN_MILLISECONDS, type Workspace } from "./workspace";

/** Lets other requests go first. It may throw, to give the work up. */
export type Pause = () => Promise<void>;

export interface Source {
  uri: string;
  policy: Policy;
}

export interface CheckedSource {
  diagnostics: Diagnostic[];
  /** Absent where they rest on the file's text alone. */
  basis?: Basis;
}

export function newConfigFinder({ host }: Workspace): ConfigFinder {
  return new ConfigFinder(async (uri) => host.readText?.(uri));
}

/** The files under a folder that the command line would check. */
export async function findSources(workspace: Workspace, folder: string, pause: Pause): Promise<Source[]> {
  const { disk = NO_DISK } = workspace.host;
  const { sources } = await (workspace.host.search?.(folder, pause) ??
    searchSources({
      ...treeAt(folder, { ...disk, list: (uri) => pause().then(() => disk.list(uri)) }),
      isScript: async (path) => languageOfScript((await disk.read(uriOf(folder, path))) ?? "") !== undefined,
    }));
  const finder = newConfigFinder(workspace);
  const found: Source[] = [];
  for (const { path } of sources) {
    await pause();
    const uri = uriOf(folder, path);
    const policy = await finder.policyFor(uri);
    if (!policy.ignored && !hasMinifiedName(path)) found.push({ uri, policy });
  }
  return found;
}

export async function checkSource(
  workspace: Workspace,
  uri: string,
  options: CheckOptions,
  pause: Pause,
): Promise<CheckedSource> {
  const { disk, host, projects } = workspace;
  // A project's disk follows no link.
  const text = (await disk.read(uri)) ?? (await host.readText?.(uri).catch(() => undefined));
  const kind = kindOfFile(uri) ?? kindWithId(languageOfScript(text ?? "") ?? "");
  if (!kind || text === undefined || looksMinified(uri, new TextEncoder().encode(text)))
    return { diagnostics: [] };
  const reader = kind.language.project;
  const [project, analyser] = await Promise.all([
    projects.around(uri, reader),
    Analyser.create(kind, host.loadWasm, uri),
  ]);
  const document = TextDocument.create(uri, kind.id, 0, text);
  const means = {
    analyser,
    project,
    factsOf: factsAt(uri, project, options.names),
    options,
    cache: new CheckCache(),
    pace: { turnMilliseconds: TURN_MILLISECONDS, betweenTurns: pause },
  };
  try {
    return await checkInTurns(text, means, (findings, analysis) => ({
      diagnostics: [...projectNotices(analysis).filter(({ home }) => !home), ...findings].map((finding) =>
        toDiagnostic(finding, { document, project }, workspace.features),
      ),
      // After the diagnostics, since a trail into another file asks for its text.
      basis: new Basis(
        reader,
        project,
        analysis.project.answers().map(({ question }) => question),
      ),
    }));
  } catch (error) {
    if (error instanceof LimitError) return { diagnostics: [limitDiagnostic(error.message)] };
    throw error;
  } finally {
    analyser.dispose();
  }
}
