import type { ExtensionContext } from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import { NUMBER_LANGUAGES } from "../shared/languages";
import { DATA_LANGUAGES, SCHEMA_TYPES } from "../shared/languages/fileNames";
import { registerCommands } from "./commands";
import { showDiagnostics } from "./diagnostics";
import { offerFiles } from "./files";
import { hoverWithLinks } from "./hoverLinks";
import { registerInspector } from "./inspector";
import { showListingStatus } from "./listingStatus";
import { offerManual, RULE_LINK } from "./manual";
import { showScripts } from "./scripts";

export type ClientFactory = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

let running: BaseLanguageClient | undefined;

/** Everything but how the server is launched, which differs between Node and a browser. */
export async function start(context: ExtensionContext, createClient: ClientFactory): Promise<void> {
  const client: BaseLanguageClient = createClient("floatlens", "Float Lens", {
    documentSelector: [
      ...[...NUMBER_LANGUAGES.keys(), ...DATA_LANGUAGES].map((language) => ({ language })),
      ...SCHEMA_TYPES.map(({ glob }) => ({ pattern: glob })),
    ],
    // A server that dies is started again, unless it dies once more than this within three minutes.
    connectionOptions: { maxRestartCount: 4 },
    middleware: {
      provideHover: (document, position, token) => hoverWithLinks(client, document, position, token),
    },
  });
  running = client;
  client.registerFeature({
    fillClientCapabilities(capabilities) {
      capabilities.experimental = {
        ...capabilities.experimental,
        floatlensOpensScripts: true,
        floatlensReadText: true,
        floatlensRuleLink: RULE_LINK,
        floatlensShownDocuments: true,
      };
      // Pulled diagnostics have a collection of their own, in which a listed file would stand a second time.
      delete capabilities.textDocument?.diagnostic;
    },
    initialize: () => undefined,
    getState: () => ({ kind: "static" }),
    clear: () => undefined,
  });
  offerFiles(client);
  showScripts(client);
  context.subscriptions.push(
    offerManual(context.extensionUri),
    ...showDiagnostics(client),
    ...showListingStatus(client),
    ...registerCommands(client, context),
    ...registerInspector(client, context.extensionUri),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}
