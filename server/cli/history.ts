import { readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { languageOfFile } from "../../shared/languages/fileNames";
import { memoized, once } from "../../shared/once";
import { placeCounter } from "../baseline/identity";
import { type Accepted, matchEntries, NONE_ACCEPTED } from "../baseline/matching";
import { hasMinifiedName } from "../minified";
import { Commit } from "../node/commit";
import { decode } from "../node/encoding";
import { orNothing } from "../node/errors";
import { checkerAt, type FileTask } from "./checkFile";
import type { CheckedFile } from "./checkRun";
import { isFinding, type Problem } from "./report";

/**
 * For `--since`: what a file's findings were before the changes. It is checked against the whole project of that day,
 * so a finding that a new caller or a changed column brought in is missing there, although the file is the same.
 */
export class History {
  readonly #commit: Commit;
  readonly #checker = once(() => checkerAt(this.#commit.disk()));
  readonly #changes = once(() =>
    this.#commit
      .changes((path) => languageOfFile(path) !== undefined && !hasMinifiedName(path))
      .map(({ path, before, today }) => ({
        path: join(this.#commit.root, path),
        bytes: before,
        placesBefore: placesIn(before),
        placesToday: today && placesIn(today),
      })),
  );

  constructor(
    readonly ref: string,
    folder: string,
  ) {
    this.#commit = Commit.forkedFrom(ref, folder);
  }

  readonly acceptedIn = memoized(async (file: CheckedFile): Promise<Accepted> => {
    const accepted: Accepted = { own: await this.#ownFindings(file), orphans: [], departed: [] };
    const findings = file.result.problems.filter(isFinding);
    const matches = matchEntries(findings, { ...NONE_ACCEPTED, own: accepted.own });
    const unmatched = findings.filter((_, index) => !matches[index]);
    // Their code may have come from a file that has less of it now.
    for (const { path, bytes, placesBefore, placesToday } of unmatched.length > 0 ? this.#changes() : []) {
      const hasLost = ({ code }: Problem): boolean => placesBefore(code) > (placesToday?.(code) ?? 0);
      if (path === resolve(file.path) || !unmatched.some(hasLost)) continue;
      const earlier = await this.#findings({ bytes, path, standard: file.standard });
      (placesToday ? accepted.departed : accepted.orphans).push(...earlier.filter(hasLost));
    }
    if (this.#commit.failure) throw new Error(this.#commit.failure);
    return accepted;
  });

  async #ownFindings({ path: shown, standard, result, draft }: CheckedFile): Promise<Problem[]> {
    const commit = this.#commit;
    const path = commit.pathOf(resolve(shown));
    if (path === undefined) throw new Error(`--since: ${shown} is not in the repository at ${commit.root}.`);
    // A commit holds the text behind a link under its target's name.
    const real = orNothing(() => relative(realpathSync.native(commit.root), realpathSync.native(shown)));
    const target = real === undefined ? undefined : commit.pathOf(join(commit.root, real));
    const bytes = commit.bytesOf(target ?? path);
    if (!bytes) return [];
    const isSame = !draft && orNothing(() => bytes.equals(readFileSync(shown)));
    return this.#findings({ bytes, path: shown, standard, earlier: isSame ? result : undefined });
  }

  async #findings(task: FileTask): Promise<Problem[]> {
    return (await this.#checker()(task)).problems.filter(isFinding);
  }
}

function placesIn(bytes: Uint8Array): (code: string) => number {
  return placeCounter(orNothing(() => decode(bytes).text) ?? "");
}
