import { createHash } from "node:crypto";
import { append } from "../../../shared/append";
import { printable } from "../../presentation/plainText";
import type { Details, Excerpt, Report, Reported } from "../report";
import template from "./report.html?raw";
import { NOUNS, summaryOf } from "./summary";

/** Text that is already HTML. Any other string is escaped where it goes into the page. */
class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | undefined | Content[];

const LEGEND =
  "“On paper” is the result with every written decimal taken exactly. A trail is the value's way to the fault.";

/** One page that needs no network. Its policy lets no script run but its own. */
export function formatHtml(report: Report): string[] {
  const page = template.replaceAll("\r\n", "\n");
  const script = /<script>(.*)<\/script>/s.exec(page)?.[1] ?? "";
  return page
    .replace("SCRIPT_HASH", `sha256-${createHash("sha256").update(script).digest("base64")}`)
    .replace("<!-- REPORT -->", () => textOf(bodyOf(report)))
    .trimEnd()
    .split("\n");
}

function tag(name: string, attributes: Record<string, string>, ...content: Content[]): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${textOf(value)}"`);
  const end = name === "input" ? "" : `</${name}>`;
  return new Markup(`<${name}${pairs.join("")}>${textOf(content)}${end}`);
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join("");
  if (content === false || content === undefined) return "";
  // The bracket too, since a CI runner obeys "##[" wherever its log has it.
  return printable(String(content).replaceAll("\t", "  ")).replace(
    /[&<>"'[]/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

function bodyOf(report: Report): Content {
  const { problems, failures } = report;
  const byRule = [...groups(problems, ({ rule }) => rule)].sort(([a], [b]) => (a < b ? -1 : 1));
  const failed = failures.map(({ file, line, message }) =>
    tag("li", {}, `${file}${line ? `:${line}` : ""}: ${message}`),
  );
  return [
    tag("h1", {}, "Float Lens report"),
    tag("p", { class: "quiet" }, summaryOf(report).join(" ")),
    problems.length > 0 && tag("p", { class: "quiet" }, LEGEND),
    failed.length > 0 && tag("ul", { class: "failures" }, failed),
    problems.length > 0 && filtersOf(byRule, [...groups(problems, ({ severity }) => NOUNS[severity])]),
    tag("main", {}, byRule.map(ruleSection)),
  ];
}

type Group = [name: string, problems: Reported[]];

function groups(problems: Reported[], nameOf: (problem: Reported) => string): Map<string, Reported[]> {
  const byName = new Map<string, Reported[]>();
  for (const problem of problems) append(byName, nameOf(problem), problem);
  return byName;
}

/** The page's script shows them, since they do nothing without it. */
function filtersOf(rules: Group[], levels: Group[]): Markup {
  const choice = (name: string, options: Group[]): Markup =>
    tag(
      "select",
      { name, "aria-label": name },
      tag("option", { value: "" }, `All ${name}s`),
      options.map(([value, { length }]) => tag("option", { value }, `${value} (${length})`)),
    );
  const hint = "Filter by file, code or message";
  return tag(
    "form",
    { id: "filters", role: "search", hidden: "" },
    tag("input", { type: "search", name: "words", placeholder: hint, "aria-label": hint }),
    choice("rule", rules),
    choice("level", levels),
    tag("output", { name: "shown", class: "quiet" }),
  );
}

function ruleSection([rule, problems]: Group): Markup {
  return tag(
    "section",
    { "data-rule": rule },
    tag("h2", {}, rule),
    tag("p", { class: "quiet" }, problems[0]?.details?.ruleSummary),
    Array.from(
      groups(problems, ({ file }) => file),
      ([file, inFile]) => tag("section", {}, tag("h3", {}, file), inFile.map(article)),
    ),
  );
}

function article(problem: Reported): Markup {
  const { file, line, column, severity, audit, message, excerpt, details, fingerprint } = problem;
  const fix = details?.fix;
  return tag(
    "article",
    { id: fingerprint, "data-level": NOUNS[severity] },
    tag(
      "p",
      {},
      tag("span", { class: "level" }, NOUNS[severity], audit && " from the audit"),
      " ",
      tag("a", { class: "place", href: `#${fingerprint}` }, `${file}:${line}:${column}`),
    ),
    tag("p", {}, message),
    codeOf(details?.code ?? { ...excerpt, firstLine: line }),
    trailOf(problem),
    fix && [tag("h4", {}, `Fix: ${fix.title}`), tag("div", { class: "code" }, fix.diff.map(diffRow))],
  );
}

function codeOf({ before, marked, after, firstLine }: Details["code"]): Markup {
  const lines: Content[][] = [[]];
  [before, marked, after].forEach((part, position) =>
    part.split(/\r\n?|\n/).forEach((piece, index) => {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push(position === 1 ? tag("mark", {}, piece) : piece);
    }),
  );
  return tag(
    "div",
    { class: "code" },
    lines.map((pieces, index) => row({}, firstLine + index, pieces)),
  );
}

function diffRow(line: string): Markup {
  return row({ class: line.startsWith("+") ? "added" : "removed" }, line.slice(0, 1), line.slice(1));
}

function row(attributes: Record<string, string>, margin: Content, code: Content): Markup {
  return tag("div", attributes, tag("span", { class: "number" }, margin), tag("span", {}, code));
}

function trailOf({ trail, details }: Reported): Content {
  const quoted = ({ before, marked, after }: Excerpt): Markup =>
    tag("code", {}, before.trimStart(), tag("mark", {}, marked), after);
  const steps = trail.map(({ otherFile, line, column, message }, index) => {
    const [earlier, excerpt] = [trail[index - 1], details?.steps[index]];
    const isSamePlace =
      earlier?.line === line && earlier.column === column && earlier.otherFile === otherFile;
    const place = tag("span", { class: "place" }, otherFile ? `${otherFile}:${line}` : `line ${line}`);
    return tag("li", {}, message, " ", place, excerpt && !isSamePlace && quoted(excerpt));
  });
  return steps.length > 0 && [tag("h4", {}, "Trail"), tag("ol", {}, steps)];
}
