import { type CancellationToken, Hover, MarkdownString, type Position, type TextDocument } from "vscode";
import { type BaseLanguageClient, HoverRequest } from "vscode-languageclient";
import { NUMBER_LANGUAGES } from "../shared/languages";
import { javascript } from "../shared/languages/javascript";
import type { HoverExtras } from "../shared/protocol";
import { COPY_COMMAND, hoverLinks, INSPECT_COMMAND, QUICK_FIX_COMMAND, splitAtDetails } from "./markup";
import { hasWarningAt, offerQuickFix } from "./quickFix";

/**
 * VS Code may show only 250 pixels of a hover, with a warning at the top and its own "Quick Fix…" at the very end. So
 * the links come straight after the verdict, which on a warning is the warning itself.
 */
export async function hoverWithLinks(
  client: BaseLanguageClient,
  document: TextDocument,
  position: Position,
  token: CancellationToken,
): Promise<Hover | null | undefined> {
  try {
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    // The library's own request would drop the extra fields.
    const answer = await client.sendRequest(HoverRequest.type, params, token);
    const hover = client.protocol2CodeConverter.asHover(answer);
    const { copy = [], inspectable = false } = (answer as HoverExtras | null)?.floatlens ?? {};
    const isWarned = hasWarningAt(document, position) && (hover !== undefined || hasBuiltInHover(document));
    if (!isWarned && !inspectable && copy.length === 0) return hover;
    if (isWarned) offerQuickFix();
    const target = { uri: document.uri.toString(), ...params.position };
    // The links stand apart, so that the parts which quote the user's code are never trusted.
    const links = new MarkdownString(
      hoverLinks(copy, inspectable ? target : undefined, isWarned ? target : undefined),
    );
    links.isTrusted = {
      enabledCommands: [COPY_COMMAND, INSPECT_COMMAND, ...(isWarned ? [QUICK_FIX_COMMAND] : [])],
    };
    const [text] = hover?.contents ?? [];
    const markdown = text instanceof MarkdownString ? text.value : "";
    const [verdict, details] = isWarned ? ["", markdown] : splitAtDetails(markdown);
    const parts = [new MarkdownString(verdict), links, new MarkdownString(details)];
    return new Hover(
      parts.filter(({ value }) => value !== ""),
      hover?.range,
    );
  } catch (error) {
    return client.handleFailedRequest(HoverRequest.type, token, error, null, false);
  }
}

/** There a function's documentation can push VS Code's "Quick Fix…" out of view, even where we have nothing to say. */
function hasBuiltInHover({ languageId }: TextDocument): boolean {
  return NUMBER_LANGUAGES.get(languageId) === javascript;
}
