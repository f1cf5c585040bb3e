import { readFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { causeOf } from "../node/errors";
import type { Checker, FileTask } from "./checkFile";
import type { CheckedFile } from "./checkRun";
import type { Selection } from "./selection";
import { deferSignals } from "./signals";
import { replaceSource } from "./sourceFiles";

export interface FixOutcome {
  problems: number;
  /** The bytes that each changed file had at first. */
  originals: Map<CheckedFile, Uint8Array>;
}

/** A fix can change what another file reports, whose fixes can do the same. */
const MOST_PASSES = 5;

/** Fixes what a run reports, and brings each file's result up to date. `checker` must run on this thread. */
export async function fixFiles(
  files: CheckedFile[],
  selection: Selection,
  checker: Checker,
  { isUnsafe, writes }: { isUnsafe: boolean; writes: boolean },
): Promise<FixOutcome> {
  const outcome: FixOutcome = { problems: 0, originals: new Map() };
  const unwritable = new Set<CheckedFile>();

  async function fix(file: CheckedFile): Promise<boolean> {
    const task = unwritable.has(file) ? undefined : await selection.fixTaskFor(file, isUnsafe);
    if (!task) return false;
    const bytes = await recheck(file, checker, { fix: task });
    const { fixed } = file.result;
    if (!bytes || !fixed) return false;
    try {
      if (writes) deferSignals();
      if (writes) replaceSource(file.path, bytes, fixed.bytes);
    } catch (error) {
      unwritable.add(file);
      await recheck(file, checker);
      file.result.failures.push(`Its fixes were not written. ${causeOf(error)}`);
      return false;
    }
    if (!outcome.originals.has(file)) outcome.originals.set(file, bytes);
    outcome.problems += fixed.problems;
    file.draft = fixed.bytes;
    return true;
  }

  for (let pass = 0, due = files; pass < MOST_PASSES && due.length > 0; pass++) {
    const changed: CheckedFile[] = [];
    for (const file of due) {
      if (await fix(file)) changed.push(file);
      // Lets in a signal that writing has deferred.
      if (changed.at(-1) === file) await setImmediate();
    }
    due = dependentsOf(changed, files).filter((file) => !unwritable.has(file));
    for (const file of due) await recheck(file, checker);
  }
  return outcome;
}

/** Checks a file again, past the cache. Gives the bytes that it read, unless it failed to. */
export async function recheck(
  file: CheckedFile,
  checker: Checker,
  more: Pick<FileTask, "fix" | "withDetails"> = {},
): Promise<Uint8Array | undefined> {
  const { path, standard } = file;
  try {
    const bytes = file.draft ?? readFileSync(path);
    file.result = await checker({ bytes, path, standard, isDraft: true, ...more });
    return bytes;
  } catch (error) {
    file.result = { problems: [], failures: [causeOf(error)] };
    return undefined;
  }
}

/** The files whose results rest on the text of a changed one. */
function dependentsOf(changed: CheckedFile[], files: CheckedFile[]): CheckedFile[] {
  // A result names a file from its own project's root, which may be any folder above.
  const paths = new Set(
    changed.flatMap(({ path }) =>
      resolve(path)
        .split(sep)
        .map((_, index, names) => names.slice(index).join("/")),
    ),
  );
  return files.filter(({ result }) =>
    result.basis?.questions.some((question) => question[0] === "text" && paths.has(question[1])),
  );
}
