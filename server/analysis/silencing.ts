import type { Span } from "../syntax/expression";
import type { SourceFile } from "../syntax/sourceFile";
import type { Template } from "../syntax/template";
import type { Analysis } from "./analysis";
import { type Fix, insert } from "./fixes/fix";

interface Silence extends Span {
  /** Empty for all rules. */
  rules: string[];
}

const OWN_COMMENT = /floatlens-disable-(line|next-line|file)(?![\w-])([^\r\n]*)/;
const ESLINT_COMMENT = /^\/[/*]\s*eslint-(disable(?:-line|-next-line)?|enable)(?![\w-])(.*)/s;
const ESLINT_RULE = /(^|\/)no-loss-of-precision$/;
const ESLINT_RULE_OFF = /^\/\*\s*eslint\s.*no-loss-of-precision["']?\s*:\s*\[?\s*["']?(0|off)\b/s;
const LITERAL_RULES = ["lossy-literal", "unsafe-integer", "out-of-range", "inexact-literal"];
/** A comment that must stay right above its line. */
const BINDS_NEXT_LINE = /disable-next-line|@ts-(ignore|expect-error)|prettier-ignore|\\$/;

/** Gives a test of whether comments silence a rule on a span. A line comment covers any finding that touches its line. */
export function silencer(file: SourceFile): (rule: string, span: Span) => boolean {
  const silences = [...ownSilences(file), ...eslintSilences(file)];
  return (rule, span) => silences.some((silence) => covers(silence, rule, span));
}

function covers(silence: Silence, rule: string, { start, end }: Span): boolean {
  return (
    silence.start < end &&
    start <= silence.end &&
    (silence.rules.length === 0 || silence.rules.includes(rule))
  );
}

/** The disable comments that silence none of these findings. One that names a rule which is off cannot be judged. */
export function unusedComments(
  file: SourceFile,
  findings: (Span & { rule: string })[],
  isOff: (rule: string) => boolean,
): Span[] {
  return ownSilences(file)
    .filter(
      (silence) =>
        !silence.rules.some(isOff) && !findings.some((finding) => covers(silence, finding.rule, finding)),
    )
    .map(({ comment }) => comment);
}

function lineAt(offset: number, { text }: SourceFile): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && !/[\r\n]/.test(text.charAt(start - 1))) start--;
  while (end < text.length && !/[\r\n]/.test(text.charAt(end))) end++;
  return { start, end };
}

function reach(scope: string, comment: Span, file: SourceFile): Span {
  if (!scope.endsWith("line")) return { start: 0, end: file.text.length };
  if (!scope.endsWith("next-line")) return lineAt(comment.start, file);
  const { end } = lineAt(comment.end - 1, file);
  return lineAt(Math.min(end + (file.text.startsWith("\r\n", end) ? 2 : 1), file.text.length), file);
}

/** Ids end where a reason begins, after `--`. */
function ruleIds(list = ""): string[] {
  return list.replace(/(\s--|\*\/|%>).*/s, "").match(/[@\w][\w/-]*/g) ?? [];
}

function ownSilences(file: SourceFile): (Silence & { comment: Span })[] {
  return file.comments(/floatlens-disable/).flatMap((comment) => {
    const [, scope, list] = OWN_COMMENT.exec(file.textOf(comment)) ?? [];
    return scope ? { ...reach(scope, comment, file), rules: ruleIds(list), comment } : [];
  });
}

function eslintSilences(file: SourceFile): Silence[] {
  const silences: Silence[] = [];
  let open: Silence | undefined;
  for (const comment of file.comments(/eslint[-\s]/)) {
    const text = file.textOf(comment);
    if (ESLINT_RULE_OFF.test(text)) silences.push({ ...reach("file", comment, file), rules: LITERAL_RULES });
    const [, scope, list] = ESLINT_COMMENT.exec(text) ?? [];
    const ids = ruleIds(list);
    if (!scope || (ids.length > 0 && !ids.some((id) => ESLINT_RULE.test(id)))) continue;
    if (scope.endsWith("line")) silences.push({ ...reach(scope, comment, file), rules: LITERAL_RULES });
    else if (text.startsWith("//")) continue;
    else if (scope === "disable" && !open)
      silences.push((open = { start: comment.end, end: file.text.length, rules: LITERAL_RULES }));
    else if (scope === "enable" && open) [open.end, open] = [comment.start, undefined];
  }
  return silences;
}

/** The comments that would silence a finding, wherever one can be put without changing the code. */
export function silencingFixes(rule: string, span: Span, { file, kind, language }: Analysis): Fix[] {
  const comment = (scope: string, mark = language.commentStart): string =>
    `${mark} floatlens-disable-${scope} ${rule}`;
  const template: Template | undefined = kind.embedding?.extract(file.text);
  // Where indentation gives the structure, a comment inside a statement would end it.
  const takesComment = (offset: number, line: Span): boolean =>
    !template?.commentMarkAbove && file.isAllCode(line) && !file.isInText(offset);
  const line = lineAt(span.start, file);
  const above =
    line.start > 0
      ? lineAt(line.start - (file.text.startsWith("\r\n", line.start - 2) ? 2 : 1), file)
      : undefined;
  const indent = /^[ \t]*/.exec(file.textOf(line))?.[0] ?? "";
  const fixes: Fix[] = [];
  const title = `Disable ${rule} for this line`;
  const earlier = above && file.comments(/floatlens-disable-next-line/, above)[0];
  const mark = takesComment(line.start, line)
    ? language.commentStart
    : template?.commentMarkAbove?.(line.start);
  if (earlier) {
    const offset = earlier.start + file.textOf(earlier).search(/(?<=disable-next-line)/);
    fixes.push({ title, edits: [insert(offset, ` ${rule},`)] });
  } else if (mark !== undefined && !(above && BINDS_NEXT_LINE.test(file.textOf(above)))) {
    fixes.push({ title, edits: [insert(line.start, indent + comment("next-line", mark) + file.lineEnd())] });
  } else if (takesComment(line.end, line) && !file.textOf(line).endsWith("\\")) {
    fixes.push({ title, edits: [insert(line.end, ` ${comment("line")}`)] });
  }
  const { headerEnd } = file.preamble();
  const top = lineAt(Math.max(headerEnd - 1, 0), file);
  if (file.isAllCode({ start: 0, end: file.text.length })) {
    const edit =
      headerEnd === 0
        ? insert(0, comment("file") + file.lineEnd())
        : insert(top.end, file.lineEnd() + comment("file"));
    fixes.push({ title: `Disable ${rule} for this file`, edits: [edit] });
  }
  return fixes;
}
