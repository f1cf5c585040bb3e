import { WHY, type WhyParams, type WhyResult } from "../../shared/protocol";
import { explainLine } from "../presentation/why";
import { toLocation } from "./convert";
import type { Workspace } from "./workspace";

export function serveWhy(workspace: Workspace): void {
  workspace.connection.onRequest(
    WHY,
    async ({ uri, position: { line } }: WhyParams): Promise<WhyResult | null> => {
      const why = await workspace.read(uri, (snapshot) => {
        const { document, analysis, policy, options } = snapshot;
        if (policy.ignored) return null;
        const at = (character: number): number => document.offsetAt({ line, character });
        const span = { start: at(0), end: at(analysis.file.text.length) };
        return explainLine(analysis, span, options(), policy.baseline, (each) => toLocation(each, snapshot));
      });
      return why ?? null;
    },
  );
}
