import { pathToFileURL } from "node:url";
import { type Action, actionsAt } from "../../server/analysis/actions";
import { Analyser, type Analysis } from "../../server/analysis/analysis";
import { check } from "../../server/analysis/check";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { kindOfFile } from "../../server/languages";
import { nodeDisk } from "../../server/node/disk";
import { settle } from "../../server/project/project";
import { factsAt, Projects } from "../../server/project/projects";
import { loadWasm } from "../support/analyse";

export interface Offer extends Action {
  /** The file with the edits made. */
  result: string;
  /** The file had findings, and has none afterwards. */
  endsWarnings: boolean;
}

const projects = new Projects({ disk: nodeDisk(), loadWasm, syntaxOf: kindOfFile });

function findingsOf(analysis: Analysis) {
  return check(analysis, {
    levels: {},
    audit: true,
    onRuleError(_rule, error) {
      throw error;
    },
  });
}

/** Each different fix that any finding of an audit, or any number or operator, has. Disable comments are left out. */
function offersOf(text: string, analyse: (text: string) => Analysis): Offer[] {
  const analysis = analyse(text);
  const findings = findingsOf(analysis);
  const cursors = [...findings, ...analysis.file.numbers()].map(({ start }) => start);
  const offers = new Map<string, Omit<Offer, "endsWarnings">>();
  for (const start of new Set(cursors)) {
    for (const action of actionsAt(analysis, { start, end: start }, findings)) {
      const result = applyEdits(text, action.edits);
      const key = action.refusal ?? result;
      if (!action.title.startsWith("Disable") && !offers.get(key)?.preferred)
        offers.set(key, { ...action, result });
    }
  }
  return [...offers.values()].map((offer) => ({
    ...offer,
    endsWarnings: findings.length > 0 && findingsOf(analyse(offer.result)).length === 0,
  }));
}

/** With an absolute path, the file is seen in its project on disk. */
export async function offersIn(path: string, text: string): Promise<Offer[]> {
  const kind = kindOfFile(path)!;
  const uri = pathToFileURL(path).href;
  const project = /[\\/]/.test(path) ? await projects.around(uri, kind.language.project) : undefined;
  const analyser = await Analyser.create(kind, loadWasm, path);
  const factsOf = factsAt(uri, project, undefined);
  try {
    return await settle(project, () => offersOf(text, (version) => analyser.analyse(version, factsOf)));
  } finally {
    analyser.dispose();
  }
}
