import { type CancellationToken, type Hover, MarkdownString, type Position, type TextDocument } from "vscode";
import { type BaseLanguageClient, HoverRequest } from "vscode-languageclient";
import type { HoverExtras } from "../shared/protocol";
import { COPY_COMMAND, hoverLinks, INSPECT_COMMAND } from "./markup";

/** Asks the server itself, because the library's conversion drops the extra fields. */
export async function hoverWithLinks(
  client: BaseLanguageClient,
  document: TextDocument,
  position: Position,
  token: CancellationToken,
): Promise<Hover | null | undefined> {
  try {
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const answer = await client.sendRequest(HoverRequest.type, params, token);
    const hover = client.protocol2CodeConverter.asHover(answer);
    const { copy = [], inspectable = false } = (answer as HoverExtras | null)?.floatlens ?? {};
    if (hover && (copy.length > 0 || inspectable)) {
      const target = inspectable ? { uri: document.uri.toString(), ...params.position } : undefined;
      // The links stand apart, so that the part which quotes the user's code is never trusted.
      const links = new MarkdownString(hoverLinks(copy, target));
      links.isTrusted = { enabledCommands: [COPY_COMMAND, INSPECT_COMMAND] };
      hover.contents.push(links);
    }
    return hover;
  } catch (error) {
    return client.handleFailedRequest(HoverRequest.type, token, error, null, false);
  }
}
