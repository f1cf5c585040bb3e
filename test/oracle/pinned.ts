import { rubyRuntime } from "../../shared/languages/ruby/runtime";
import type { Versions } from "../../shared/runtime/runtime";
import type { Explanation } from "../../server/analysis/explain";
import { explainer } from "../support/explain";

/** As `explainer`, with the versions put straight into each call of the model. */
export async function pinnedExplainer() {
  const explain = await explainer("ruby");
  return (source: string, versions: Versions): Explanation => {
    // The analyser keeps its last analysis, which may have had other versions.
    explain("");
    const { invoke } = rubyRuntime;
    rubyRuntime.invoke = (invocation) => invoke({ ...invocation, versions });
    try {
      return explain(source);
    } finally {
      rubyRuntime.invoke = invoke;
    }
  };
}

/** As an oracle prints it, or `null` where it is unknown. */
export function answerOf({ value, raises }: Explanation) {
  return raises ? `raises ${raises}` : value;
}
