// The parts of package.json that follow from the rules and the languages. The build writes them.
import { DATA_LANGUAGES, FILE_TYPES } from "../../shared/languages/fileNames";
import { escapeForRegExp } from "../../shared/escapeForRegExp";
import { LEVELS } from "../../shared/settings";
import { RULES } from "../analysis/rules";
import { KINDS } from "../languages";

const IDS = [...FILE_TYPES.map(({ id }) => id), ...DATA_LANGUAGES];

export const RULE_SETTINGS = Object.fromEntries(
  RULES.map(({ id, level, summary }) => [
    `floatlens.rules.${id}`,
    { type: "string", scope: "resource", enum: LEVELS, default: level, description: summary },
  ]),
);

export const LANGUAGE_EVENTS = [...IDS, "prisma"].map((id) => `onLanguage:${id}`);

export const IN_A_LANGUAGE = `editorLangId =~ /^(${IDS.map(escapeForRegExp).join("|")})$/`;

/** Paths among the packages. */
export const GRAMMARS = [
  ...new Set(KINDS.flatMap(({ grammar, embedding }) => [grammar, ...(embedding?.grammars ?? [])])),
];
