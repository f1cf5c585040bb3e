// The commands that take one line of one file: `why` and `repro`.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { WhyResult } from "../../shared/protocol";
import { whyLines } from "../../shared/whyLines";
import type { Analysis } from "../analysis/analysis";
import { type CheckOptions, type Finding, LIMIT_NOTICE } from "../analysis/check";
import { checkInTurns } from "../analysis/inTurns";
import { CONFIG_NAME } from "../config/config";
import { causeOf } from "../node/errors";
import { uriOfPath } from "../node/readText";
import { scriptFor } from "../presentation/repro/script";
import { explainLine } from "../presentation/why";
import type { Project } from "../project/project";
import type { Span } from "../syntax/expression";
import { Baselines } from "./baselines";
import { checkFile } from "./checkFile";
import { CheckRun } from "./checkRun";
import { projectAround } from "./diskProjects";
import { shownAsOnDisk, shownLike } from "./findFiles";
import { inert, inertJson } from "./inert";
import { meansFor, openFile } from "./openFile";
import { statSource } from "./sourceFiles";

export interface WhyFlags {
  format: "text" | "json";
}

/** Lines and columns count from 1. */
interface Place {
  file: string;
  line: number;
  column: number;
}

interface Line {
  path: string;
  /** Without its line end. */
  span: Span;
  /** That of the column, where one is given. */
  offset: number | undefined;
  /** All of the file's, with those of the audit and those that a comment silences. */
  findings: Finding[];
  analysis: Analysis;
  /** As the file's configuration has them. */
  options: CheckOptions;
  placeOf(span: Span): Place;
}

export async function runRepro(argument: string): Promise<void> {
  const { script, others } = await atLine(argument, ({ path, span, offset, findings, analysis, placeOf }) => {
    const here = findings
      .filter(({ rule, start, end }) => rule !== LIMIT_NOTICE && start <= span.end && span.start < end)
      .filter(({ start, end }) => offset === undefined || (start <= offset && offset <= end));
    const rankOf = ({ start, audit }: Finding): number =>
      (start === offset ? 0 : start >= span.start ? 2 : 4) + Number(audit);
    const [finding, ...rest] = here.toSorted((a, b) => rankOf(a) - rankOf(b));
    return {
      script: finding && (scriptFor(finding, `${path}:${placeOf(finding).line}`, analysis) ?? finding.rule),
      others: offset === undefined ? rest.map((other) => `${textOf(placeOf(other))} (${other.rule})`) : [],
    };
  });
  if (script === undefined)
    throw new Error(
      `${argument}: There is no finding here. To learn why not, run floatlens why ${argument}.`,
    );
  if (typeof script === "string")
    throw new Error(`${argument}: This ${script} finding has no example that a script could run by itself.`);
  if (others.length > 0) console.error(inert(`The line has other findings: ${others.join(", ")}.`));
  process.stdout.write(script.text);
}

export async function runWhy(argument: string, { format }: WhyFlags): Promise<void> {
  const baseline = await new Baselines().above(parsePlace(argument).path);
  const { why, place, source } = await atLine(argument, ({ path, span, analysis, options, placeOf }) => ({
    why: explainLine(analysis, span, options, baseline?.acceptedIn(uriOfPath(path)), placeOf),
    place: placeOf(span),
    source: analysis.file.textOf(span),
  }));
  console.log(format === "json" ? inertJson(why) : whyText(why, place, source).map(inert).join("\n"));
}

function whyText(why: WhyResult<Place>, here: Place, source: string): string[] {
  const lines = whyLines(why, ({ file, line }) => file !== here.file || line !== here.line);
  return [
    `${here.file}:${here.line}: ${source.replaceAll("\t", " ").trim().slice(0, 200)}`,
    ...lines.map(({ indent, text, place }) => indent + text + (place ? ` (${textOf(place)})` : "")),
  ];
}

function textOf({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** It takes the colon that ends a finding's place too. */
function parsePlace(argument: string): { path: string; line: number; column: number | undefined } {
  const [, path, line, column] = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?:?$/s.exec(argument) ?? [];
  if (path === undefined)
    throw new Error(`"${argument}" is no place. Give a file and a line, as in app/models/order.rb:12.`);
  return {
    path: shownAsOnDisk(path),
    line: Number(line),
    column: column === undefined ? undefined : Number(column),
  };
}

async function atLine<Result extends object>(
  argument: string,
  answer: (line: Line) => Result,
): Promise<Result> {
  const { path, line, column } = parsePlace(argument);
  const run = new CheckRun({ levels: {} }, checkFile);
  const standard = await run.standardFor({ path, named: true });
  const [broken] = run.failures;
  if (broken) throw new Error(`${broken.file}:${broken.line}:${broken.column}: ${broken.message}`);
  if (!standard) throw new Error(`${path}: It is not checked, as ${CONFIG_NAME} ignores it.`);
  try {
    statSource(path);
    const file = openFile(path, readFileSync(path));
    const document = TextDocument.create("", "", 0, file.text);
    if (line > document.lineCount) throw new Error(`It has no line ${line}.`);
    const at = (character: number): number => document.offsetAt({ line: line - 1, character });
    const project = await projectAround(file.uri, file.kind.language.project);
    const failures = new Set<string>();
    const means = await meansFor(file, project, standard, failures);
    const everything = { ...means, options: { ...means.options, audit: true, withSilenced: true } };
    const result = await checkInTurns(file.text, everything, (findings, analysis) =>
      answer({
        path,
        span: { start: at(0), end: at(file.text.length) },
        offset: column === undefined ? undefined : at(column - 1),
        findings,
        analysis,
        options: means.options,
        placeOf: (span) => placeIn(span, path, document, project),
      }),
    ).finally(() => means.analyser.dispose());
    for (const failure of failures) console.error(inert(`${path}: ${failure}`));
    return result;
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  }
}

function placeIn(
  { start, home }: Span,
  path: string,
  own: TextDocument,
  project: Project | undefined,
): Place {
  const { line, character } = (home ? TextDocument.create("", "", 0, home.text) : own).positionAt(start);
  const file = home && project ? shownLike(path, fileURLToPath(project.uriOf(home.path))) : path;
  return { file, line: line + 1, column: character + 1 };
}
