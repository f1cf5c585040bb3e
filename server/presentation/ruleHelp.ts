import manual from "../../docs/rules.md?raw";
import type { Level } from "../../shared/settings";
import { RULES } from "../analysis/rules";
import { LINK, withoutLinks } from "./links";

/** A rule's explanation, from its section of the manual. */
export interface RuleHelp {
  id: string;
  summary: string;
  level: Level;
  /** Its first paragraph, as plain text. */
  description: string;
  /** Its links count from `docs/`. */
  markdown: string;
  text: string;
}

const CODE_BLOCK = /^```\w*\n([^]*?)\n```$/gm;

export function helpOfRules(): RuleHelp[] {
  const sections = manual.replaceAll("\r\n", "\n").split(/^(?=#{2,3} )/m);
  return RULES.map(({ id, summary, level }) => {
    const heading = `### \`${id}\`\n`;
    const section = sections.find((text) => text.startsWith(heading))?.slice(heading.length) ?? summary;
    const markdown = [
      section.trim(),
      `Its default level is \`${level}\`. The comment \`floatlens-disable-next-line ${id}\` [silences](#silencing) one finding.`,
    ]
      .join("\n\n")
      .replace(LINK, (link, _mark, label, target) =>
        target.startsWith("#") ? `[${label}](rules.md${target})` : link,
      );
    const text = withoutLinks(markdown).replace(CODE_BLOCK, (_block, code: string) =>
      code.replace(/^/gm, "    "),
    );
    return { id, summary, level, description: text.replace(/\n\n.*/s, ""), markdown, text };
  });
}
