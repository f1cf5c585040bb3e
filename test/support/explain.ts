import { explain } from "../../server/analysis/explain";
import { createAnalyser } from "./analyse";

/** Gives a function from an expression to the JSON of `floatlens explain`. */
export async function explainer(languageId: string) {
  const analyser = await createAnalyser(languageId);
  return (source: string) => explain(analyser.analyse(source));
}
