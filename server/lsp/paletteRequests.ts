import {
  EVALUATE,
  type EvaluateParams,
  type EvaluateResult,
  LITERALS_AT,
  type LiteralsAtParams,
  type LiteralsAtResult,
  PLACE_NUMBERS,
  type PlaceNumbersParams,
  type PlaceNumbersResult,
  type VersionedEdits,
} from "../../shared/protocol";
import { Analyser } from "../analysis/analysis";
import { kindWithId } from "../languages";
import { explain, explainInWords } from "../analysis/explain";
import type { Edit } from "../analysis/fixes/fix";
import { placeNumbers } from "../analysis/fixes/placeNumbers";
import { analysisAt } from "../analysis/markup";
import { toPlainText } from "../presentation/plainText";
import { LimitError } from "../syntax/parser";
import { toRange, toSpan, toTextEdits } from "./convert";
import type { Workspace } from "./workspace";

/** What the palette commands cannot work out without a parser. */
export function servePaletteRequests(workspace: Workspace): void {
  const { connection, host } = workspace;

  connection.onRequest(
    LITERALS_AT,
    async ({ uri, positions }: LiteralsAtParams): Promise<LiteralsAtResult> => {
      const ranges = await workspace.readAtOnce(uri, ({ document, analysis }) =>
        positions.map((position) => {
          const offset = document.offsetAt(position);
          const number = analysisAt(analysis, offset).file.numberAt(offset);
          return number ? toRange(number, document) : null;
        }),
      );
      return ranges ?? positions.map(() => null);
    },
  );

  connection.onRequest<PlaceNumbersResult, never>(
    PLACE_NUMBERS,
    async ({ uri, replacements }: PlaceNumbersParams): Promise<PlaceNumbersResult> => {
      const result = await workspace.read<PlaceNumbersResult>(
        uri,
        ({ document, analysis }) => {
          const placed = placeNumbers(
            replacements.map(({ range, kind, text }) => ({ ...toSpan(range, document), kind, text })),
            analysis,
          );
          const versioned = (edits: Edit[]): VersionedEdits => ({
            version: document.version,
            edits: toTextEdits(edits, document),
          });
          return "refusal" in placed
            ? { refusal: placed.refusal, alone: placed.alone && versioned(placed.alone) }
            : { ...versioned(placed.edits), notes: placed.notes };
        },
        (refusal) => ({ refusal }),
      );
      return result ?? { refusal: "The document is not open as Ruby, JavaScript or TypeScript." };
    },
  );

  connection.onRequest(
    EVALUATE,
    async ({ languageId, expression }: EvaluateParams): Promise<EvaluateResult> => {
      const kind = kindWithId(languageId);
      if (!kind)
        return { value: null, explanation: "Only Ruby, JavaScript and TypeScript can be evaluated." };
      // What is typed into a prompt is bare code, even over a template.
      const analyser = await Analyser.create({ ...kind, embedding: undefined }, host.loadWasm);
      try {
        const analysis = analyser.analyse(expression);
        return { value: explain(analysis).value, explanation: toPlainText(explainInWords(analysis)) };
      } catch (error) {
        if (error instanceof LimitError) return { value: null, explanation: error.message };
        throw error;
      } finally {
        analyser.dispose();
      }
    },
  );
}
