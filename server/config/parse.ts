import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { TextDocument } from "vscode-languageserver-textdocument";
import { contributes } from "../../package.json";
import { isLevel, LEVELS, type RuleLevels } from "../../shared/settings";
import { quotation } from "../analysis/fixes/fix";
import { NAME_KINDS, type NameLists } from "../project/names";
import { type Config, ConfigError, FORMAT_VERSION } from "./config";
import { expandPattern, matcherOf, MOST_ALTERNATIVES, type PathMatcher } from "./patterns";

/** From the settings that the build makes of the rules, so that a configuration can be read without loading them. */
const RULE_IDS = contributes.configuration
  .flatMap(({ properties }) => Object.keys(properties))
  .flatMap((setting) => /^floatlens\.rules\.(.+)/.exec(setting)?.[1] ?? []);

const NAME_ENTRY = /^([\p{L}\d_$*]+(::[\p{L}\d_$*]+)*[.#])?[\p{L}\d_$*]+$/u;

/** Reads the text of a `.floatlens.json`. Throws `ConfigError` at its first fault. */
export function parseConfig(text: string): Config {
  function fail({ offset }: { offset: number }, message: string): never {
    const { line, character } = TextDocument.create("", "jsonc", 0, text).positionAt(offset);
    throw new ConfigError(message, line + 1, character + 1);
  }

  const written = ({ offset, length }: Node): string => quotation(text.slice(offset, offset + length));

  function membersOf(node: Node, what: string, noun: string, keys: string[]): Map<string, Node> {
    if (node.type !== "object") fail(node, `${what} must be an object, in braces.`);
    const members = new Map<string, Node>();
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (!key || !value) continue;
      const name = String(key.value);
      if (!keys.includes(name))
        fail(key, `There is no ${noun} ${written(key)}. Use one of: ${keys.join(", ")}.`);
      if (members.has(name)) fail(key, `${written(key)} is given twice.`);
      members.set(name, value);
    }
    return members;
  }

  function itemsOf(node: Node | undefined, key: string): Node[] {
    if (node && node.type !== "array") fail(node, `"${key}" must be a list, in square brackets.`);
    return node?.children ?? [];
  }

  function levelsOf(node: Node | undefined): RuleLevels {
    return Object.fromEntries(
      [...(node ? membersOf(node, '"rules"', "rule", RULE_IDS) : [])].map(([id, level]) =>
        isLevel(level.value)
          ? [id, level.value]
          : fail(level, `There is no level ${written(level)}. Use one of: ${LEVELS.join(", ")}.`),
      ),
    );
  }

  function namesOf(node: Node): NameLists {
    const seen = new Set<string>();
    const entryOf = (item: Node): string => {
      const name: unknown = item.value;
      if (typeof name !== "string" || !NAME_ENTRY.test(name))
        fail(
          item,
          'A name must be a string of letters, digits, "_" and "$", where "*" stands for any text. A class may come first, as in "Order.total".',
        );
      if (seen.has(name)) fail(item, `${written(item)} is given twice.`);
      seen.add(name);
      return name;
    };
    const kinds = [...membersOf(node, '"names"', "kind of name", [...NAME_KINDS])];
    return Object.fromEntries(kinds.map(([kind, list]) => [kind, itemsOf(list, kind).map(entryOf)]));
  }

  function linesOf(node: Node): string[] {
    const pattern: unknown = node.value;
    if (typeof pattern !== "string" || pattern.trim() === "")
      fail(node, "A pattern must be a string with text in it.");
    if (/(^!?|\/)\.\.(\/|$)/.test(pattern))
      fail(node, 'A pattern cannot use "..": it applies below this folder.');
    if (/\\(\w|$)/.test(pattern)) fail(node, "Separate folders with / in a pattern, on Windows too.");
    return (
      expandPattern(pattern) ?? fail(node, `The pattern has more than ${MOST_ALTERNATIVES} alternatives.`)
    );
  }

  const patternsOf = (node: Node | undefined, key: string): PathMatcher =>
    matcherOf(itemsOf(node, key).flatMap(linesOf));

  function overrideOf(node: Node): Config["overrides"][number] {
    const members = membersOf(node, "An override", "key", ["files", "rules", "names"]);
    if (members.size < 2 || !members.has("files"))
      fail(node, 'An override needs "files", and "rules" or "names".');
    const names = members.get("names");
    return {
      matches: patternsOf(members.get("files"), "files"),
      rules: levelsOf(members.get("rules")),
      names: names && namesOf(names),
    };
  }

  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (errors[0] && text.trim() !== "") fail(errors[0], `It is not valid JSON: ${inWords(errors[0])}.`);
  if (!root) fail({ offset: 0 }, "It is empty. Write {} for the defaults.");
  const members = membersOf(root, "The configuration", "key", [
    "$schema",
    "version",
    "rules",
    "audit",
    "names",
    "ignore",
    "overrides",
  ]);
  const version = members.get("version");
  if (version && version.value !== FORMAT_VERSION)
    fail(version, `This Float Lens reads version ${FORMAT_VERSION} of the format, not ${written(version)}.`);
  const names = members.get("names");
  const audit = members.get("audit");
  if (audit && audit.type !== "boolean") fail(audit, `"audit" must be true or false, not ${written(audit)}.`);
  return {
    rules: levelsOf(members.get("rules")),
    audit: audit && audit.value === true,
    names: names && namesOf(names),
    ignores: patternsOf(members.get("ignore"), "ignore"),
    overrides: itemsOf(members.get("overrides"), "overrides").map(overrideOf),
  };
}

/** "CommaExpected" becomes "comma expected". */
function inWords({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
}
