import { explainer } from "../support/explain";
import type { Answers } from "./oracles";

export const MOST_DECLINED = 0.03;

/** Sorts expressions by how Float Lens's answer stands to those of all the oracles. */
export async function tally(languageId: string, sources: string[], oracles: Answers[]) {
  const explain = await explainer(languageId);
  const groups = {
    agreed: [] as string[],
    approximateAndSame: [] as string[],
    approximateAndOther: [] as string[],
    declinedWhereOraclesDiffer: [] as string[],
    declinedOtherwise: [] as string[],
    wrong: [] as string[],
  };
  sources.forEach((source, index) => {
    const { value, raises, approximate } = explain(source);
    const ours = raises ? `raises ${raises}` : value;
    const theirs = [...new Set(oracles.map((answers) => answers[index]))].filter(
      (answer) => answer !== undefined,
    );
    const same = theirs.length === 1 && theirs[0] === ours;
    const line = `${source} gives ${theirs.join(" or ")}; Float Lens says ${ours}`;
    if (ours === null)
      groups[theirs.length > 1 ? "declinedWhereOraclesDiffer" : "declinedOtherwise"].push(line);
    else if (approximate) groups[same ? "approximateAndSame" : "approximateAndOther"].push(line);
    else groups[same ? "agreed" : "wrong"].push(line);
  });
  const declined = groups.declinedWhereOraclesDiffer.length + groups.declinedOtherwise.length;
  return { groups, declinedShare: declined / sources.length };
}
