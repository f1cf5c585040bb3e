// What the summary counts of each file besides its findings.
import type { Analysis } from "../analysis/analysis";
import type { Finding } from "../analysis/check";
import { CheckCache } from "../analysis/checkCache";
import { notice } from "../analysis/finding";
import { checkInTurns, type Means } from "../analysis/inTurns";
import { RULES } from "../analysis/rules";
import { unusedComments } from "../analysis/silencing";
import { syntaxErrorsIn } from "../syntax/syntaxErrors";
import { UNPARSED, UNUSED_COMMENT } from "./report";

/** Later errors mostly follow from the first. */
const MOST_SYNTAX_ERRORS = 10;

/** One for each line. */
export function unparsedNotes({ file, scripts }: Analysis): Finding[] {
  const notes = new Map<number, Finding>();
  for (const span of syntaxErrorsIn(file, scripts?.file)) {
    const line = file.lineOf(span);
    const more =
      notes.size === MOST_SYNTAX_ERRORS - 1 ? " Any later places in this file are not listed." : "";
    const message = `The parser rejects the code here, so the code around it may not have been checked.${more}`;
    if (!notes.has(line)) notes.set(line, { ...notice(span, message), rule: UNPARSED });
    if (notes.size === MOST_SYNTAX_ERRORS) break;
  }
  return [...notes.values()];
}

/** It runs the audit, since a comment may be there for a finding that only an audit has. */
export async function unusedCommentNotes(text: string, means: Means): Promise<Finding[]> {
  if (!text.includes("floatlens-disable")) return [];
  const { levels } = means.options;
  const isOff = (id: string): boolean =>
    (levels[id] ?? RULES.find((rule) => rule.id === id)?.level) === "off";
  const options = { ...means.options, audit: true, withSilenced: true };
  return checkInTurns(text, { ...means, options, cache: new CheckCache() }, (findings, { file, scripts }) =>
    [file, ...(scripts ? [scripts.file] : [])]
      .flatMap((each) => unusedComments(each, findings, isOff))
      .map((comment) => ({
        ...notice(comment, "This comment silences no finding. Delete it."),
        rule: UNUSED_COMMENT,
      })),
  );
}
