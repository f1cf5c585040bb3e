import { readerKeysIn } from "../../../analysis/flow/readers";
import type { ProjectReader } from "../../../project/reader";
import { isView, railsKeysIn } from "../rails/keys";
import { activeRecord } from "./activeRecord";
import { mayChangeFloats, tablesInMigration, tablesInSchema } from "./activeRecord/migrations";
import { mayHoldModel, modelsIn } from "./activeRecord/models";
import { tablesInSql } from "./activeRecord/structureSql";

/** The data_migrate gem keeps only a version in db/data_schema.rb. */
const SCHEMA = /(^|\/)db\/(?!data_schema)(\w+_)?(schema\.rb|structure\.sql)$/;
const MIGRATION = /(^|\/)db\/(\w+_)?migrate\/\d+_[^/]*\.rb$/;
/** Which file defines what is settled later, by its parse. This only says where to look. */
const DEFINITION =
  /\b(?:class|module)[ \t]+(?:\w*::)*([A-Z]\w*)|(?<![\w.@$])([A-Z]\w*)[ \t]*(?:\|\|)?=(?![=~>])/g;

const TOP_LEVEL_METHOD = /^def[ \t]+(\w+[?!]?)(?![\w.])/gm;

export const rubyProject: ProjectReader = {
  manifest: "Gemfile",
  surveys: (path) => /\.rb$/i.test(path) || SCHEMA.test(path) || isView(path),
  isSchema: (path) => SCHEMA.test(path),
  data: activeRecord,

  mayDeclare(path, text) {
    if (SCHEMA.test(path)) return path.endsWith(".rb");
    if (isView(path)) return false;
    return MIGRATION.test(path) ? mayChangeFloats(text) : mayHoldModel(path, text);
  },

  declaredIn(path, text, parsed) {
    if (path.endsWith(".sql")) return { tables: tablesInSql(text) };
    if (!parsed) return {};
    const { file } = parsed;
    if (SCHEMA.test(path)) return { tables: tablesInSchema(file) };
    return { tables: MIGRATION.test(path) ? tablesInMigration(file, path) : modelsIn(file.ir) };
  },

  namesIn(path, text) {
    if (SCHEMA.test(path) || MIGRATION.test(path)) return {};
    const mentions = [...railsKeysIn(path, text), ...readerKeysIn(path, text)];
    if (isView(path)) return { defines: mentions };
    const keys = Array.from(text.matchAll(DEFINITION), ([, module, constant]) =>
      module ? `module ${module}` : `constant ${constant}`,
    );
    const methods = Array.from(text.matchAll(TOP_LEVEL_METHOD), ([, name]) => `method ${name}`);
    return { defines: [...new Set([...keys, ...methods, ...mentions])] };
  },

  versionsIn(read) {
    const lock = read("Gemfile.lock") ?? "";
    const pinned = /^\s*(?:ruby-)?(\d+\.\d+(?:\.\d+)?)\s*$/.exec(read(".ruby-version") ?? "")?.[1];
    // JRuby and TruffleRuby name themselves in brackets after the version, and have arithmetic of their own.
    const ruby = pinned ?? /^RUBY VERSION\s+ruby (\d+\.\d+\.\d+)(?:p-?\d+)?\s*$/m.exec(lock)?.[1];
    const bigdecimal = /^ {4}bigdecimal \((\d+(?:\.\d+)+)\)/m.exec(lock)?.[1];
    return { ...(ruby && { ruby }), ...(bigdecimal && { bigdecimal }) };
  },
};
