import { INSPECT, type InspectParams, type InspectResult } from "../../shared/protocol";
import { dataSteps } from "../analysis/hover/dataHover";
import { stepsAt } from "../analysis/steps";
import { printable } from "../presentation/plainText";
import { toRange } from "./convert";
import { dataNumberIn } from "./data";
import type { Workspace } from "./workspace";

export function serveInspector(workspace: Workspace): void {
  workspace.connection.onRequest(
    INSPECT,
    async ({ uri, position }: InspectParams): Promise<InspectResult> => {
      const data = workspace.documents.get(uri);
      const number = dataNumberIn(data, position);
      const steps = number && dataSteps(number.text);
      if (data && steps) return { ...steps, version: data.version };
      const result = await workspace.read(uri, ({ document, analysis }) => {
        const found = stepsAt(analysis, document.offsetAt(position));
        if (!found) return null;
        const steps = found.steps.map((step) => ({
          ...step,
          source: printable(step.source),
          computed: printable(step.computed),
          paper: step.paper && printable(step.paper),
          literal: step.literal && toRange(step.literal, document),
        }));
        return { ...found, steps, version: document.version };
      });
      return result ?? null;
    },
  );
}
