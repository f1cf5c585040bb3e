import { setImmediate } from "node:timers/promises";
import { LIMITS, TOO_LARGE } from "../../shared/limits";
import { Analyser } from "../analysis/analysis";
import type { Standard } from "../analysis/check";
import { CheckCache } from "../analysis/checkCache";
import type { Means, Pace } from "../analysis/inTurns";
import type { DocumentKind } from "../analysis/language";
import { kindOfFile, kindWithId } from "../languages";
import { decode, type Decoded } from "../node/encoding";
import { causeOf } from "../node/errors";
import { uriOfPath } from "../node/readText";
import { languageByShebang } from "../node/shebang";
import { loadBundledWasm } from "../node/wasm";
import type { Project } from "../project/project";
import { factsAt } from "../project/projects";

export interface OpenFile extends Decoded {
  path: string;
  uri: string;
  kind: DocumentKind;
}

/** The pause lets a deferred signal end the run inside a long file. */
const PACE: Pace = { turnMilliseconds: 300, betweenTurns: () => setImmediate() };

const UNKNOWN_KIND =
  "It is not a Ruby, JavaScript, TypeScript, ERB, Haml, Slim, Vue, Svelte or HTML file, by its name or its first line.";

/** Throws for what cannot be checked. */
export function openFile(path: string, bytes: Uint8Array): OpenFile {
  if (bytes.length > LIMITS.fileBytes) throw new Error(TOO_LARGE);
  const kind = kindOfFile(path) ?? kindWithId(languageByShebang(bytes) ?? "");
  if (!kind) throw new Error(UNKNOWN_KIND);
  return { ...decode(bytes, kind.encodingDeclaration), path, uri: uriOfPath(path), kind };
}

/** Its analyser must be disposed of. A rule that fails adds to `failures`. */
export async function meansFor(
  { path, uri, kind }: OpenFile,
  project: Project | undefined,
  standard: Standard,
  failures: Set<string>,
): Promise<Means> {
  return {
    analyser: await Analyser.create(kind, loadBundledWasm, path),
    project,
    factsOf: factsAt(uri, project, standard.names),
    options: {
      ...standard,
      onRuleError: (rule, error) => void failures.add(`The rule ${rule} failed: ${causeOf(error)}`),
    },
    cache: new CheckCache(),
    pace: PACE,
  };
}
