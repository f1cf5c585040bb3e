import { spawn } from "node:child_process";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { onTestFinished, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  type ClientCapabilities,
  type CodeAction,
  createMessageConnection,
  type Diagnostic,
  type Hover,
  type InitializeParams,
  type InitializeResult,
  type MarkupContent,
  type Range,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { BIN } from "./cli";

/** Every optional capability that the server looks at. */
export const FULL: ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    diagnostic: {},
    publishDiagnostics: { relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source.fixAll"] } } },
  },
  workspace: {
    applyEdit: true,
    configuration: true,
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    diagnostics: { refreshSupport: true },
    workspaceEdit: { documentChanges: true },
  },
};

export function range(line: number, character: number, endCharacter = character): Range {
  return { start: { line, character }, end: { line, character: endCharacter } };
}

/** Waits until an assertion holds. */
export function eventually<Result>(assertion: () => Result) {
  return vi.waitFor(assertion, { timeout: 30_000, interval: 10 });
}

/** Starts the built server over stdio, for the length of one test, and says nothing to it. */
export function spawnServer() {
  const child = spawn(process.execPath, [BIN, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  // An answer to the server may still be on its way when a test ends, and a write to a closed pipe would fail the run.
  const toServer = new PassThrough();
  toServer.pipe(child.stdin).on("error", () => undefined);
  const connection = createMessageConnection(child.stdout, toServer);
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  return { child, connection };
}

/** A server that has been initialized. */
export async function startServer(
  capabilities: ClientCapabilities = {},
  initializationOptions?: unknown,
  roots: Partial<Pick<InitializeParams, "rootUri" | "workspaceFolders">> = {},
) {
  const { child, connection } = spawnServer();
  const received: { method: string; params: never }[] = [];
  const editor = { settingsFor: (() => null) as (uri: string) => unknown, neverAnswers: "" };
  connection.onNotification((method, params) => void received.push({ method, params: params as never }));
  connection.onRequest((method, params) => {
    received.push({ method, params: params as never });
    if (method === editor.neverAnswers) return new Promise(() => undefined);
    if (method === "workspace/applyEdit") return { applied: true };
    if (method !== "workspace/configuration") return null;
    return (params as { items: { scopeUri: string }[] }).items.map(({ scopeUri }) =>
      editor.settingsFor(scopeUri),
    );
  });
  connection.listen();

  const request = <Result>(method: string, params: object) => connection.sendRequest<Result>(method, params);
  const notify = (method: string, params: object) => connection.sendNotification(method, params);
  /** The parameters of each message of one method that the server has sent. */
  const sent = <Params>(method: string): Params[] =>
    received.filter((message) => message.method === method).map(({ params }) => params);

  const initialized = await request<InitializeResult>("initialize", {
    processId: null,
    rootUri: null,
    capabilities,
    initializationOptions,
    ...roots,
  });
  await notify("initialized", {});

  let opened = 0;
  async function open(languageId: string, text: string, uri = `untitled:Untitled-${++opened}`) {
    const document = TextDocument.create(uri, languageId, 1, text);
    const textDocument = { uri };
    await notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    const pushes = () =>
      sent<{ uri: string; version?: number; diagnostics: Diagnostic[] }>(
        "textDocument/publishDiagnostics",
      ).filter((push) => push.uri === uri);
    return {
      uri,
      pushes,
      /** The codes of the diagnostics that were pushed last. */
      pushedCodes: () =>
        pushes()
          .at(-1)
          ?.diagnostics.map(({ code }) => code),
      pull: async () =>
        (await request<{ items: Diagnostic[] }>("textDocument/diagnostic", { textDocument })).items,
      hover: (line: number, character: number) =>
        request<(Hover & { contents: MarkupContent }) | null>("textDocument/hover", {
          textDocument,
          position: { line, character },
        }),
      actions: (at: Range, only?: string[]) =>
        request<CodeAction[]>("textDocument/codeAction", {
          textDocument,
          range: at,
          context: { diagnostics: [], only },
        }),
      change(at: Range, newText: string) {
        const contentChanges = [{ range: at, text: newText }];
        TextDocument.update(document, contentChanges, document.version + 1);
        return notify("textDocument/didChange", {
          textDocument: { uri, version: document.version },
          contentChanges,
        });
      },
      close: () => notify("textDocument/didClose", { textDocument }),
      /** The text as it would be after an edit. It throws where edits overlap. */
      textAfter: ({ changes, documentChanges }: WorkspaceEdit) =>
        TextDocument.applyEdits(
          document,
          changes?.[uri] ?? ((documentChanges![0] as TextDocumentEdit).edits as never),
        ),
    };
  }

  /** Gives the exit status. */
  async function shutDown() {
    await connection.sendRequest("shutdown");
    const exited = once(child, "exit");
    await connection.sendNotification("exit");
    return (await exited)[0];
  }

  return {
    capabilities: initialized.capabilities,
    connection,
    editor,
    received,
    request,
    notify,
    sent,
    open,
    shutDown,
  };
}
