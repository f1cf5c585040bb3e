import { changeBetween, shifted } from "../syntax/change";
import type { Span } from "../syntax/expression";
import type { SourceFile } from "../syntax/sourceFile";
import { type Finding, LIMIT_NOTICE, NO_FIXES } from "./finding";

/** Half-typed code can hide the code around it from the parser. The findings on untouched lines then stay as they were. */
export class SteadyFindings {
  /** The last version that parsed. */
  #sound: { text: string; findings: Finding[] } | undefined;

  including(findings: Finding[], { text, hasSyntaxError }: SourceFile): Finding[] {
    if (!hasSyntaxError)
      this.#sound = {
        text,
        findings: findings.map((finding) => ({ ...finding, fixes: NO_FIXES, safeFix: undefined })),
      };
    if (!hasSyntaxError || !this.#sound) return findings;
    const before = this.#sound.text;
    const change = changeBetween(before, text);
    const isUntouched = ({ start, end, home }: Span): boolean =>
      home !== undefined ||
      before.slice(end, change.start).includes("\n") ||
      (change.oldEnd <= start &&
        text.slice(Math.max(change.newEnd - 1, 0), start + change.newEnd - change.oldEnd).includes("\n"));
    const steady = this.#sound.findings
      .filter((finding) => finding.rule !== LIMIT_NOTICE && [finding, ...finding.trail].every(isUntouched))
      .map((finding) => ({
        ...shifted(finding, change),
        trail: finding.trail.map((step) => shifted(step, change)),
      }))
      .filter(({ start, end }) => !findings.some((fresh) => fresh.start < end && start < fresh.end));
    return [...findings, ...steady].sort((a, b) => a.start - b.start || a.end - b.end);
  }
}
