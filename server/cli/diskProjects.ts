// The projects of one thread of a run, and what a result rests on in them.
import { memoized } from "../../shared/once";
import { kindOfFile } from "../languages";
import { nodeDisk } from "../node/disk";
import { loadBundledWasm } from "../node/wasm";
import { withDrafts } from "../project/disk";
import type { Question } from "../project/facts";
import { readablePath } from "../project/paths";
import type { Project } from "../project/project";
import { Projects } from "../project/projects";
import { answerTo } from "../project/view";
import { digest } from "./digest";
import { type Touch, touch } from "./stamps";

export interface Basis {
  questions: Question[];
  /** Of the answers, and of where the project is. */
  digest: string;
}

const touches: Touch[] = [];
const drafts = new Map<string, () => string>();
const digestOf = memoized<string, string>(digest, 500);

export const projects = new Projects({
  disk: withDrafts(
    nodeDisk((path, isProbe) => touches.push(touch(path, isProbe))),
    drafts,
  ),
  loadWasm: loadBundledWasm,
  syntaxOf: kindOfFile,
});

/** For standard input, which stands in for the file on disk. */
export function setDraft(uri: string, text: string): void {
  drafts.set(readablePath(uri), () => text);
}

/** Those since the last call. */
export function takeTouches(): Touch[] {
  return touches.splice(0);
}

export function basisOf(questions: Question[], project: Project | undefined): Basis {
  const answers = project ? questions.map((question) => digestOf(answerTo(question, project))) : [];
  return { questions, digest: digest(JSON.stringify([project?.roots, answers])) };
}
