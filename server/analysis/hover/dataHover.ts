import { tidyDecimal } from "../../../shared/conversions/operand";
import { javascript } from "../../../shared/languages/javascript";
import { ruby } from "../../../shared/languages/ruby";
import { type FloatLiteral, OVERSIZED_MESSAGE } from "../../../shared/literal";
import { hexBits } from "../../../shared/numbers/binary64";
import { shortestDecimal } from "../../../shared/numbers/decimal";
import type { Steps } from "../../../shared/protocol";
import type { Settings } from "../../../shared/settings";
import { code, elide, type Fact, fact, type HoverContent, line, strong } from "./content";
import { isPlainInteger, literalHover } from "./literalHover";

/** What `JSON.parse` gives in one language. */
interface Reading {
  language: string;
  /** As the language prints it, with its type; or else why it is not known. */
  result: { printed: string; type: string; isChanged: boolean } | string;
}

/** `text` is a number of JSON. */
export function dataHover(text: string, settings: Settings["hover"]): HoverContent | undefined {
  const literal = javascript.readLiteral(text);
  if (literal?.type !== "float") return { blocks: [line(OVERSIZED_MESSAGE)], copy: [] };
  if (!settings.integers && isPlainInteger(literal)) return undefined;
  const { blocks, copy } = literalHover(literal, text, javascript);
  return { blocks: [{ kind: "facts", facts: readingsOf(text, literal).map(factOf) }, ...blocks], copy };
}

/** For the inspector. `undefined` for a number that is past the limit. */
export function dataSteps(text: string): Steps | undefined {
  const literal = javascript.readLiteral(text);
  if (literal?.type !== "float") return undefined;
  const note = readingsOf(text, literal)
    .map(({ language, result }) =>
      typeof result === "string" ? result : `${language} reads the ${result.type} ${result.printed}.`,
    )
    .join(" ");
  const number = { bits: hexBits(literal.stored), meant: tidyDecimal(text) };
  const step = {
    source: elide(text),
    computed: javascript.print(literal.stored),
    parts: false,
    note,
    number,
  };
  return { steps: [step], chosen: 0, omitted: 0 };
}

function readingsOf(text: string, { written, stored }: FloatLiteral): Reading[] {
  const asDouble = (value: number, { print, words }: typeof ruby): Reading["result"] => ({
    printed: print(value),
    type: words.float,
    isChanged: !Number.isFinite(value) || !shortestDecimal(value).eq(written),
  });

  function inRuby(): Reading["result"] {
    if (/^-?\d+$/.test(text))
      return { printed: elide(String(BigInt(text))), type: ruby.words.integer, isChanged: false };
    const outcome = ruby.runtime.invoke({
      form: "function",
      name: "Float",
      args: [{ type: "string", value: text }],
    });
    if (outcome.status === "known" && outcome.value.type === "float")
      return asDouble(outcome.value.value, ruby);
    return (outcome.status === "unknown" && outcome.reason) || "What Ruby reads is not known.";
  }

  return [
    { language: javascript.name, result: asDouble(stored, javascript) },
    { language: ruby.name, result: inRuby() },
  ];
}

function factOf({ language, result }: Reading): Fact {
  const label = `${language} reads`;
  if (typeof result === "string") return fact(label, result);
  const { printed, type, isChanged } = result;
  return fact(label, code(printed), ` (${type}), `, isChanged ? strong("changed") : "as written");
}
