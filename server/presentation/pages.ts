// The pages that the extension carries. The build makes them from the README and the manual.
import readme from "../../README.md?raw";
import { relinked, withoutLinks } from "./links";
import { helpOfRules } from "./ruleHelp";

const PICTURE = /^!\[.*\n+/gm;
const WHERE_TO_START = `## Start here

Run **Float Lens: Get Started** from the command palette for a tour with pictures, or just hover a number. **Float Lens: Open the Manual** has the rest, and needs no network.
`;

const [OPENING = "", ...SECTIONS] = readme.replaceAll("\r\n", "\n").split(/^(?=## )/m);
const isIndex = (section: string): boolean => section.startsWith("## Docs\n");

/**
 * What VS Code shows of the extension. That view loads pictures and follows links only on the web, so without a
 * repository there the page has `sample`, a hover in plain text, in their place.
 */
export function extensionPage(isOnTheWeb: boolean, sample: string): string {
  const [title, purpose] = OPENING.split("\n\n");
  const shown = isOnTheWeb
    ? OPENING.match(PICTURE)?.[0]
    : `A hover on \`0.1\`:\n\n\`\`\`text\n${sample}\`\`\`\n`;
  const sections = SECTIONS.filter((section) => isOnTheWeb || !isIndex(section));
  const page = [`${title}\n`, `${purpose}\n`, shown, WHERE_TO_START, ...sections].join("\n");
  // A link that is a sentence by itself would be left as a stray word.
  return isOnTheWeb
    ? page
    : withoutLinks(page.replace(PICTURE, "").replace(/(?<=\.) \[[^\]]+\]\(\S+\)$/gm, ""));
}

/** By their paths in `dist/`. */
export function manualPages(): Record<string, string> {
  const index = SECTIONS.find(isIndex)?.replace(/.*/, "# Float Lens: the manual");
  if (!index) throw new Error('README.md has no section "Docs".');
  return {
    "manual.md": relinked(index, "../").replace("(../LICENSE)", "(../LICENSE.txt)"),
    ...Object.fromEntries(
      helpOfRules().map(({ id, summary, markdown }) => [
        `rules/${id}.md`,
        `# ${id}\n\n${summary}\n\n${relinked(markdown, "../../docs/")}\n`,
      ]),
    ),
  };
}
