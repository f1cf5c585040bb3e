import { JAVASCRIPT_FILE_TYPES } from "./javascript/fileTypes";
import { RUBY_FILE_TYPES } from "./ruby/fileTypes";

/** Not taken from `LANGUAGES`, so that a run from the cache loads no runtime. */
export const FILE_TYPES = [...RUBY_FILE_TYPES, ...JAVASCRIPT_FILE_TYPES];

/** Files that hold no code, but declare columns. */
export const SCHEMA_TYPES = [
  { id: "prisma", names: /\.prisma$/i, glob: "**/*.prisma" },
  { id: "structure.sql", names: /(^|[\\/])(\w+_)?structure\.sql$/i, glob: "**/db/*structure.sql" },
];

/** The language ids of documents whose numbers get the hover and the inspector, and are never checked. */
export const DATA_LANGUAGES = ["json", "jsonc", "jsonl"];

const NAMED_TYPES = [...FILE_TYPES, ...SCHEMA_TYPES];

export function languageOfFile(path: string): string | undefined {
  return NAMED_TYPES.find(({ names }) => names?.test(path))?.id;
}

/** By the program that the shebang line names. */
export function languageOfScript(text: string): string | undefined {
  const words = /^#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/) ?? [];
  const program = words
    .filter((word) => !/^-|=/.test(word))
    .map((word) => word.slice(word.lastIndexOf("/") + 1))
    .find((name) => !/^(env|npx|bundle|exec)$/.test(name));
  return FILE_TYPES.find(({ interpreters }) => interpreters?.test(program ?? ""))?.id;
}
