import { attempt, BadInput, quote } from "../../shared/conversions/conversion";
import { readOperand } from "../../shared/conversions/operand";
import { javascript } from "../../shared/languages/javascript";
import { ruby } from "../../shared/languages/ruby";
import { hexBits } from "../../shared/numbers/binary64";
import type { Subject } from "./messages";

/** A row of the Variables or the Watch view, as its menu gives it. */
export interface Variable {
  name: string;
  value: string;
  type?: string;
}

/** The debuggers that print enough digits of a double to tell it from its neighbours. */
const FAITHFUL = [
  { debuggers: /^(pwa-)?(node|node-terminal|chrome|msedge|extensionHost)$/, language: javascript },
  { debuggers: /^(rdbg|ruby_lsp)$/, language: ruby },
];

export function variableIn(argument: unknown): Variable | undefined {
  const { variable } = (argument ?? {}) as { variable?: Partial<Variable> };
  return typeof variable?.value === "string" ? { name: "", ...variable, value: variable.value } : undefined;
}

/** From the text that the debugger already shows. Nothing is evaluated. Throws `BadInput`. */
export function subjectOf({ name, value, type }: Variable, debuggerType = ""): Omit<Subject, "id"> {
  const known = FAITHFUL.find(({ debuggers }) => debuggers.test(debuggerType))?.language;
  const language = known ?? javascript;
  const operand = attempt(() => readOperand(value.trim(), { language, inSource: false }));
  if (operand instanceof BadInput)
    throw new BadInput(`The debugger shows ${quote(name)} as ${quote(value)}, which is not a number.`);
  const isDouble = known !== undefined && type?.toLowerCase() === known.words.float.toLowerCase();
  const note = known
    ? `This ${type ?? "value"} is not a double. The nearest double is shown.`
    : "This is the double nearest to the debugger's text. The program may hold more digits, or another type.";
  const step = {
    source: `${name} = ${value}`,
    computed: value,
    parts: false,
    note: isDouble ? undefined : note,
    // A double's shortest digits are nothing that was written, so there is no error to show.
    number: { bits: hexBits(operand.double), meant: isDouble ? undefined : operand.digits },
  };
  return { steps: [step], chosen: 0, omitted: 0, languageId: language.id };
}
