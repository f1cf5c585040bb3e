// Finds and checks the files of a workspace, which need not be open.
import type { Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { languageOfScript } from "../../shared/languages/fileNames";
import { Analyser } from "../analysis/analysis";
import { type CheckOptions, projectNotices } from "../analysis/check";
import { checkInTurns, type Means } from "../analysis/inTurns";
import { CheckCache } from "../analysis/checkCache";
import type { DocumentKind } from "../analysis/language";
import { acceptedAmong } from "../baseline/accepting";
import { kindOfFile, kindWithId } from "../languages";
import { hasMinifiedName, looksMinified } from "../minified";
import { isCopiedLibrary } from "../project/thirdParty";
import { Basis } from "../project/basis";
import { NO_DISK } from "../project/disk";
import { uriOf } from "../project/paths";
import { factsAt } from "../project/projects";
import { treeAt } from "../project/walk";
import { searchSources } from "../sources";
import { LimitError } from "../syntax/parser";
import { limitDiagnostic, toDiagnostic } from "./convert";
import type { FilePolicy } from "./policies";
import { TURN_MILLISECONDS, type Workspace } from "./workspace";

/** Lets other requests go first. It may throw, to give the work up. */
export type Pause = () => Promise<void>;

export interface Source {
  uri: string;
  policy: FilePolicy;
}

export interface SourceText {
  document: TextDocument;
  kind: DocumentKind;
}

export interface CheckedSource {
  diagnostics: Diagnostic[];
  /** Absent where they rest on the file's text alone. */
  basis?: Basis;
}

/** The files under a folder that the command line would check. */
export async function findSources(workspace: Workspace, folder: string, pause: Pause): Promise<Source[]> {
  const { disk = NO_DISK } = workspace.host;
  const { sources } = await (workspace.host.search?.(folder, pause) ??
    searchSources({
      ...treeAt(folder, { ...disk, list: (uri) => pause().then(() => disk.list(uri)) }),
      isScript: async (path) => languageOfScript((await disk.read(uriOf(folder, path))) ?? "") !== undefined,
    }));
  const finder = workspace.newPolicyFinder();
  const found: Source[] = [];
  for (const { path } of sources) {
    await pause();
    const uri = uriOf(folder, path);
    const policy = await finder.policyFor(uri);
    if (!policy.ignored && !hasMinifiedName(path)) found.push({ uri, policy });
  }
  return found;
}

/** `undefined` for a file that is gone, minified, a copied library or of another kind. */
export async function readSource(
  { disk, host, folders }: Workspace,
  uri: string,
): Promise<SourceText | undefined> {
  // A project's disk follows no link.
  const text = (await disk.read(uri)) ?? (await host.readText?.(uri).catch(() => undefined));
  const kind = kindOfFile(uri) ?? kindWithId(languageOfScript(text ?? "") ?? "");
  if (!kind || text === undefined) return undefined;
  const bytes = new TextEncoder().encode(text);
  const folder = folders.find((each) => uri.startsWith(each));
  if (looksMinified(uri, bytes) || isCopiedLibrary(uri.slice(folder?.length), bytes)) return undefined;
  return { document: TextDocument.create(uri, kind.id, 0, text), kind };
}

/** Lends `work` a parser of its own, so that an open document's is left as it is. */
export async function withMeans<Result>(
  { host, projects }: Workspace,
  { document: { uri }, kind }: SourceText,
  options: CheckOptions,
  pause: Pause,
  work: (means: Means) => Promise<Result>,
): Promise<Result> {
  const [project, analyser] = await Promise.all([
    projects.around(uri, kind.language.project),
    Analyser.create(kind, host.loadWasm, uri),
  ]);
  try {
    return await work({
      analyser,
      project,
      factsOf: factsAt(uri, project, options.names),
      options,
      cache: new CheckCache(),
      pace: { turnMilliseconds: TURN_MILLISECONDS, betweenTurns: pause },
    });
  } finally {
    analyser.dispose();
  }
}

export async function checkSource(
  workspace: Workspace,
  { uri, policy }: Source,
  options: CheckOptions,
  pause: Pause,
): Promise<CheckedSource> {
  const source = await readSource(workspace, uri);
  if (!source) return { diagnostics: [] };
  const { document, kind } = source;
  try {
    return await withMeans(workspace, source, options, pause, (means) =>
      checkInTurns(document.getText(), means, (findings, analysis) => {
        const { project } = means;
        const accepted = acceptedAmong(findings, analysis, policy.baseline);
        const diagnostics = [...projectNotices(analysis).filter(({ home }) => !home), ...findings].map(
          (finding) =>
            toDiagnostic(finding, { document, project }, workspace.features, accepted.get(finding)),
        );
        // After the diagnostics, since a trail into another file asks for its text.
        const questions = analysis.project.answers().map(({ question }) => question);
        return { diagnostics, basis: new Basis(kind.language.project, project, questions) };
      }),
    );
  } catch (error) {
    if (error instanceof LimitError) return { diagnostics: [limitDiagnostic(error.message)] };
    throw error;
  }
}
