import { LEVELS } from "../../shared/settings";
import { RULES } from "../analysis/rules";
import { FORMAT_VERSION } from "./config";

function patterns(purpose: string): object {
  return {
    description: `${purpose} Patterns are as in .gitignore, with {a,b}, and start from this file's folder.`,
    type: "array",
    items: { type: "string", pattern: "\\S" },
  };
}

function names(description: string): object {
  return { description, type: "array", uniqueItems: true, items: { type: "string", minLength: 1 } };
}

const nameLists = { $ref: "#/definitions/names" };
const rules = { $ref: "#/definitions/rules" };

/** The JSON schema of `.floatlens.json`, which the build writes into dist/. */
export const SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Float Lens configuration",
  allowComments: true,
  allowTrailingCommas: true,
  type: "object",
  additionalProperties: false,
  properties: {
    $schema: { description: "Where an editor finds this schema.", type: "string" },
    version: { description: "The version of this format.", const: FORMAT_VERSION },
    rules,
    audit: {
      description: "Also list what rests on a guess, such as a name, as notes.",
      type: "boolean",
      default: false,
    },
    names: nameLists,
    ignore: patterns("Files that are not checked."),
    overrides: {
      description: "Other levels or names for some files. A later override wins.",
      type: "array",
      items: {
        type: "object",
        additionalProperties: false,
        required: ["files"],
        minProperties: 2,
        properties: { files: patterns("The files that it is for."), rules, names: nameLists },
      },
    },
  },
  definitions: {
    names: {
      description:
        "What the numbers under some names are. In an entry, * stands for any text, and Order.total is for one class.",
      type: "object",
      additionalProperties: false,
      properties: {
        decimal: names("Floats with decimal places."),
        whole: names("Whole numbers, such as cents."),
        exact: names("Values of an exact type, such as BigDecimal."),
      },
    },
    rules: {
      description: "Levels by rule.",
      type: "object",
      additionalProperties: false,
      properties: Object.fromEntries(
        RULES.map(({ id, summary, level }) => [id, { description: summary, enum: LEVELS, default: level }]),
      ),
    },
  },
};
