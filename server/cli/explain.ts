import { LANGUAGES } from "../../shared/languages";
import { Analyser } from "../analysis/analysis";
import { kindWithId } from "../languages";
import { explain, explainInWords, type Explanation } from "../analysis/explain";
import { loadBundledWasm } from "../node/wasm";
import { printable, toPlainText } from "../presentation/plainText";
import { causeOf } from "../node/errors";
import { EXIT } from "./exitStatus";
import { inertJson } from "./inert";

export interface ExplainFlags {
  lang?: string;
  format: "text" | "json";
}

interface Answer {
  language: string;
  explanation: Explanation;
  words(): string;
}

export async function runExplain(argument: string, { lang, format }: ExplainFlags): Promise<number> {
  const analysers = new Map<string, Analyser>();

  async function answerIn(language: string, source: string): Promise<Answer> {
    const kind = kindWithId(language);
    if (!kind) throw new Error(`There is no language "${language}".`);
    const analyser = analysers.get(language) ?? (await Analyser.create(kind, loadBundledWasm));
    analysers.set(language, analyser);
    try {
      const analysis = analyser.analyse(source);
      return { language, explanation: explain(analysis), words: () => toPlainText(explainInWords(analysis)) };
    } catch (error) {
      // Whatever goes wrong, the line gets its answer, so that later answers stay in step.
      const reason = causeOf(error);
      return { language, explanation: { value: null, reason }, words: () => `Unknown. ${printable(reason)}` };
    }
  }

  async function answer(source: string): Promise<Answer> {
    const [first = "", ...fallbacks] = lang ? [lang] : LANGUAGES.map(({ id }) => id);
    const preferred = await answerIn(first, source);
    for (const language of isAnswered(preferred) ? [] : fallbacks) {
      const fallback = await answerIn(language, source);
      if (isAnswered(fallback)) return fallback;
    }
    return preferred;
  }

  const sources = argument === "-" ? linesOf(process.stdin) : [argument];
  for await (const source of sources) {
    const { language, explanation, words } = await answer(source);
    if (format === "json") console.log(inertJson({ expression: source, language, ...explanation }));
    else console.log(words() + (argument === "-" ? "\n" : ""));
  }
  return EXIT.clean;
}

function isAnswered({ explanation }: Answer): boolean {
  return explanation.type !== undefined || explanation.raises !== undefined;
}

/** `readline` also ends a line at characters that a script would not count, such as a lone CR. */
async function* linesOf(input: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let unfinished = "";
  for await (const chunk of input) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const line of lines) yield line.replace(/\r$/, "");
  }
  unfinished += decoder.decode();
  if (unfinished !== "") yield unfinished;
}
