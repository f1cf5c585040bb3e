import { createInterface } from "node:readline";
import { Analyser } from "../analysis/analysis";
import { kindWithId } from "../analysis/documentKinds";
import { explain, explainInWords, type Explanation } from "../analysis/explain";
import { loadBundledWasm } from "../node/wasm";
import { toPlainText } from "../presentation/plainText";
import { LimitError } from "../syntax/parser";
import { EXIT } from "./exitStatus";

export interface ExplainFlags {
  lang?: string;
  format: "text" | "json";
}

interface Answer {
  language: string;
  explanation: Explanation;
  words(): string;
}

const DEFAULT_LANGUAGES = ["ruby", "javascript"];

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
      if (!(error instanceof LimitError)) throw error;
      return {
        language,
        explanation: { value: null, reason: error.message },
        words: () => `Unknown. ${error.message}`,
      };
    }
  }

  async function answer(source: string): Promise<Answer> {
    const [first = "", ...fallbacks] = lang ? [lang] : DEFAULT_LANGUAGES;
    const preferred = await answerIn(first, source);
    for (const language of isAnswered(preferred) ? [] : fallbacks) {
      const fallback = await answerIn(language, source);
      if (isAnswered(fallback)) return fallback;
    }
    return preferred;
  }

  const sources =
    argument === "-" ? createInterface({ input: process.stdin, crlfDelay: Infinity }) : [argument];
  for await (const source of sources) {
    const { language, explanation, words } = await answer(source);
    if (format === "json") console.log(JSON.stringify({ expression: source, language, ...explanation }));
    else console.log(words() + (argument === "-" ? "\n" : ""));
  }
  return EXIT.clean;
}

function isAnswered({ explanation }: Answer): boolean {
  return explanation.type !== undefined || explanation.raises !== undefined;
}
