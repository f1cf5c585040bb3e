import { integer, string } from "../../runtime/bounded";
import type { RoundingMethod, RoundingTask } from "../numberLanguage";
import { rubyRuntime } from "./runtime";

export function roundings({ code, value, places, digits }: RoundingTask): RoundingMethod[] {
  const send = (name: string, half?: string): RoundingMethod => ({
    name: half ? `${name}, half: :${half}` : name,
    code: `${code}.${name}(${places}${half ? `, half: :${half}` : ""})`,
    outcome: rubyRuntime.invoke({
      form: "method",
      name,
      receiver: value,
      args: [integer(places)],
      options: half ? new Map([["half", { type: "symbol", value: half }]]) : undefined,
    }),
  });
  const format = (template: string): RoundingMethod => ({
    name: `format %${template.slice(-1)}`,
    code: `format("${template}", ${code})`,
    outcome: rubyRuntime.invoke({ form: "function", name: "format", args: [string(template), value] }),
  });
  const fixed = places < 0 ? [] : [`%.${places}f`];
  const templates = digits ? [`%.${digits}g`, `%.${digits - 1}e`] : fixed;
  return [
    send("round"),
    send("round", "even"),
    send("round", "down"),
    ...templates.map(format),
    ...["floor", "ceil", "truncate"].map((name) => send(name)),
  ];
}
