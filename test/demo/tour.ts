import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import colors from "picocolors";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { LITERALS_AT, type LiteralsAtResult } from "../../shared/protocol";

const LANGUAGES: Record<string, string> = { ".rb": "ruby", ".js": "javascript", ".ts": "typescript" };
const LEVELS = ["error", "warning", "info", "hint"];

export function exampleFiles(folder: string) {
  return readdirSync(folder)
    .filter((name) => extname(name) in LANGUAGES)
    .map((name) => join(folder, name));
}

/** Prints each example's first hover in full, the verdicts of the others, and its warnings. */
export async function printTour(serverPath: string, folder: string, print = console.log) {
  const server = spawn(process.execPath, [serverPath, "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  const exited = once(server, "exit");
  connection.onClose(() => connection.dispose());
  connection.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  await connection.sendRequest(lsp.InitializeRequest.type, {
    processId: process.pid,
    rootUri: null,
    capabilities,
  });
  await connection.sendNotification(lsp.InitializedNotification.type, {});

  for (const path of exampleFiles(folder)) {
    const [uri, languageId, text] = [
      pathToFileURL(path).href,
      LANGUAGES[extname(path)],
      readFileSync(path, "utf8"),
    ];
    const textDocument = { uri, languageId, version: 1, text };
    await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    const document = TextDocument.create(uri, languageId, 1, text);
    print(colors.bold(colors.underline(relative(".", path))));
    print(await hoversOf(document, connection));
    print(await warningsOf(document, connection));
  }

  await connection.sendRequest(lsp.ShutdownRequest.type);
  await connection.sendNotification(lsp.ExitNotification.type);
  await exited;
}

function placeOf({ start }: lsp.Range) {
  return colors.dim(`${start.line + 1}:${start.character + 1}`.padStart(7));
}

async function hoversOf(document: TextDocument, connection: lsp.ProtocolConnection) {
  const { uri } = document;
  const positions = [...document.getText().matchAll(/\b\d[\d_]*\.\d/g)].map(({ index }) =>
    document.positionAt(index),
  );
  const ranges = await connection.sendRequest<LiteralsAtResult>(LITERALS_AT, { uri, positions });
  const hovers: string[] = [];
  const seen = new Set<string>();
  for (const range of ranges) {
    if (!range || seen.has(document.getText(range))) continue;
    seen.add(document.getText(range));
    const hover = await connection.sendRequest(lsp.HoverRequest.type, {
      textDocument: { uri },
      position: range.start,
    });
    const { value } = hover!.contents as lsp.MarkupContent;
    const shown = hovers.length === 0 ? `${value.trimEnd()}\n` : value.split("\n")[0];
    hovers.push(
      `${placeOf(range)}  ${colors.cyan("hover")}    ${shown.replace(/\n(?=.)/g, `\n${" ".repeat(18)}`)}`,
    );
  }
  return hovers.join("\n");
}

async function warningsOf({ uri }: TextDocument, connection: lsp.ProtocolConnection) {
  const report = await connection.sendRequest(lsp.DocumentDiagnosticRequest.type, { textDocument: { uri } });
  return (report as lsp.FullDocumentDiagnosticReport).items
    .map(({ range, severity = 1, message, code }) => {
      const level = colors.yellow(LEVELS[severity - 1].padEnd(7));
      return `${placeOf(range)}  ${level}  ${message} ${colors.dim(String(code))}\n`;
    })
    .join("");
}
