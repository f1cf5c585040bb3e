import { type Position, Range, type TextDocument } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { attempt, BadInput, doubleAsCode } from "../../shared/conversions/conversion";
import { readTyped } from "../../shared/inspector/typed";
import { NUMBER_LANGUAGES } from "../../shared/languages";
import { DATA_LANGUAGES } from "../../shared/languages/fileNames";
import { INSPECT, type InspectParams, type InspectResult, type Steps } from "../../shared/protocol";
import { write } from "../commands/deliver";
import { literalsAt, NUMBER_WORD } from "../commands/targets";
import { afterChanges, type Change, type Tracked } from "./tracking";

const CHANGED_THERE = "The document has changed there, so nothing was written.";
const CLOSED = "The document has been closed, so nothing was written.";

/** The place in a document that the inspector shows, with its literals followed through later edits. */
export class Source {
  #literals: (Tracked | undefined)[];

  private constructor(
    private readonly client: BaseLanguageClient,
    readonly document: TextDocument,
    readonly steps: Steps,
  ) {
    this.#literals = steps.steps.map(({ literal }) => {
      const range = client.protocol2CodeConverter.asRange(literal);
      return range && { start: document.offsetAt(range.start), text: document.getText(range) };
    });
  }

  /** `undefined` where there is no number, or the document changed while the server looked. */
  static async at(
    client: BaseLanguageClient,
    document: TextDocument,
    position: Position,
  ): Promise<Source | undefined> {
    if (!NUMBER_LANGUAGES.has(document.languageId) && !DATA_LANGUAGES.includes(document.languageId)) {
      const steps = wordAt(document, position);
      return steps && new Source(client, document, steps);
    }
    const params: InspectParams = {
      uri: client.code2ProtocolConverter.asUri(document.uri),
      position: client.code2ProtocolConverter.asPosition(position),
    };
    const answer = await client.sendRequest<InspectResult>(INSPECT, params);
    if (answer?.version !== document.version) return undefined;
    const { steps, chosen, omitted } = answer;
    return new Source(client, document, { steps, chosen, omitted });
  }

  follow(changes: readonly Change[]): void {
    this.#literals = this.#literals.map((literal) => literal && afterChanges(literal, changes));
  }

  /** Writes a value over one step's literal. Gives a position in the new text, or the reason for refusing. */
  async write(step: number, value: number): Promise<Position | string> {
    const { client, document } = this;
    if (document.isClosed) return CLOSED;
    const literal = this.#literals[step];
    const language = NUMBER_LANGUAGES.get(document.languageId);
    const placement = language && doubleAsCode(value, language).placement;
    if (!literal || !placement) return CHANGED_THERE;
    const { version } = document;
    const { start, text } = literal;
    const range = new Range(document.positionAt(start), document.positionAt(start + text.length));
    // An edit beside the literal may have lengthened it, or made it part of a comment.
    const [found] = await literalsAt(client, document, [range.end.translate(0, -1)]);
    if (!found?.isEqual(range) || document.getText(range) !== text) return CHANGED_THERE;
    const replacement = { ...placement, range: client.code2ProtocolConverter.asRange(range) };
    // One character in is past any bracket that the new literal needs.
    return (await write([replacement], { document, version }, client)) ?? range.start.translate(0, 1);
  }
}

/** In a language that the server does not read, the number is taken as if it were typed in. */
function wordAt(document: TextDocument, position: Position): Steps | undefined {
  const range = document.getWordRangeAtPosition(position, NUMBER_WORD);
  if (!range) return undefined;
  const source = document.getText(range);
  const typed = attempt(() => readTyped(source));
  if (typed instanceof BadInput) return undefined;
  const note = `Read as ${typed.reading}, whatever type it has in this language.`;
  return {
    steps: [{ source, computed: source, parts: false, note, number: typed.number }],
    chosen: 0,
    omitted: 0,
  };
}
