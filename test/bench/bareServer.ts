// The least that a language server can be, to measure against.
import { createConnection } from "vscode-languageserver/node";

const connection = createConnection();
connection.onInitialize(() => ({ capabilities: { hoverProvider: true } }));
connection.onHover(() => null);
connection.listen();
