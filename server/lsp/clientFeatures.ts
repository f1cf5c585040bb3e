import { type ClientCapabilities, DiagnosticTag, MarkupKind } from "vscode-languageserver";

/** What the client said it can do. The server works with none of it. */
export interface ClientFeatures {
  markdown: boolean;
  /** Only where it can also be told to pull again, or it would never hear of a change in another file. */
  pullsDiagnostics: boolean;
  refreshesInlayHints: boolean;
  readsFiles: boolean;
  /** It says which of the open documents the user can see. */
  namesShownDocuments: boolean;
  answersConfiguration: boolean;
  registersConfiguration: boolean;
  watchesFiles: boolean;
  hasFolders: boolean;
  relatedInformation: boolean;
  /** Where a rule is explained, with `{id}` for its id. */
  ruleLink: string | undefined;
  versionedEdits: boolean;
  codeActionLiterals: boolean;
  disabledActions: boolean;
  /** It asks for an action's edit only when the action is chosen. */
  resolvesEdits: boolean;
  /** It can show edits for the user to confirm. */
  confirmsEdits: boolean;
  fadesCode: boolean;
  showsDocuments: boolean;
  opensScripts: boolean;
}

/** `rulePages` is the link for a client that shows links, but has none of its own. */
export function featuresOf(
  { textDocument, workspace, window, experimental }: ClientCapabilities,
  rulePages?: string,
): ClientFeatures {
  const showsLinks =
    textDocument?.publishDiagnostics?.codeDescriptionSupport ||
    textDocument?.diagnostic?.codeDescriptionSupport;
  const ownLink: unknown = experimental?.floatlensRuleLink;
  // Helix spells it in the singular.
  const refresh =
    workspace?.diagnostics ??
    (workspace as Record<string, { refreshSupport?: boolean }> | undefined)?.["diagnostic"];
  return {
    // The list is in order of preference.
    markdown: textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown,
    pullsDiagnostics: Boolean(textDocument?.diagnostic && refresh?.refreshSupport),
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport ?? false,
    readsFiles: experimental?.floatlensReadText === true,
    namesShownDocuments: experimental?.floatlensShownDocuments === true,
    answersConfiguration: workspace?.configuration ?? false,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration ?? false,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false,
    hasFolders: workspace?.workspaceFolders ?? false,
    relatedInformation: Boolean(
      textDocument?.publishDiagnostics?.relatedInformation || textDocument?.diagnostic?.relatedInformation,
    ),
    ruleLink: typeof ownLink === "string" ? ownLink : showsLinks ? rulePages : undefined,
    versionedEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    codeActionLiterals: Boolean(textDocument?.codeAction?.codeActionLiteralSupport),
    disabledActions: Boolean(
      textDocument?.codeAction?.codeActionLiteralSupport && textDocument.codeAction.disabledSupport,
    ),
    resolvesEdits: Boolean(
      textDocument?.codeAction?.codeActionLiteralSupport &&
      textDocument.codeAction.dataSupport &&
      textDocument.codeAction.resolveSupport?.properties.includes("edit"),
    ),
    confirmsEdits: Boolean(
      workspace?.workspaceEdit?.documentChanges && workspace.workspaceEdit.changeAnnotationSupport,
    ),
    fadesCode: [textDocument?.publishDiagnostics, textDocument?.diagnostic].some((each) =>
      each?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary),
    ),
    showsDocuments: window?.showDocument?.support ?? false,
    opensScripts: experimental?.floatlensOpensScripts === true,
  };
}
