import type { Analysis } from "../analysis/analysis";
import type { Finding } from "../analysis/finding";
import { analysisAt } from "../analysis/markup";
import type { Span } from "../syntax/expression";
import type { SourceFile } from "../syntax/sourceFile";
import { lastWordOf, shortCode } from "./identity";
import type { Known } from "./matching";

/** In characters: how much of a finding's code is read, and of the code before it. */
const READ = { code: 10_000, before: 200 };

export function identityOf({ rule, audit, start, end, home }: Finding, analysis: Analysis): Known {
  // Only a notice stands in another file.
  if (home) return { rule, scope: "", code: "", after: "" };
  const { file } = analysisAt(analysis, start);
  const routine = file.ir.units.findLast(
    ({ routine }) => routine.start <= start && start < routine.end,
  )?.routine;
  return {
    rule,
    audit,
    scope: [routine?.holder?.name, routine?.name].filter(Boolean).join("."),
    code: shortCode(withoutComments({ start, end: Math.min(end, start + READ.code) }, file)),
    after: lastWordOf(withoutComments({ start: Math.max(start - READ.before, 0), end: start }, file)),
  };
}

function withoutComments({ start, end }: Span, file: SourceFile): string {
  let [code, position] = ["", start];
  for (const comment of file.comments(/\S/, { start, end })) {
    code += `${file.text.slice(position, Math.max(position, comment.start))} `;
    position = comment.end;
  }
  return code + file.text.slice(position, end);
}
