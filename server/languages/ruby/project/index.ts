import type { ProjectReader } from "../../../project/reader";
import { tablesInMigration, tablesInSchema } from "./migrations";
import { modelsIn } from "./models";
import { tablesInSql } from "./structureSql";

const SCHEMA = /(^|\/)db\/(\w+_)?(schema\.rb|structure\.sql)$/;
const MIGRATION = /(^|\/)db\/(\w+_)?migrate\/\d+_[^/]*\.rb$/;
/** Which file defines what is settled later, by its parse. This only says where to look. */
const DEFINITION =
  /\b(?:class|module)[ \t]+(?:\w*::)*([A-Z]\w*)|(?<![\w.@$])([A-Z]\w*)[ \t]*(?:\|\|)?=(?![=~>])/g;

const TOP_LEVEL_METHOD = /^def[ \t]+(\w+[?!]?)(?![\w.])/gm;

export const rubyProject: ProjectReader = {
  manifest: "Gemfile",
  surveys: (path) => /\.rb$/i.test(path) || SCHEMA.test(path),
  isSchema: (path) => SCHEMA.test(path),
  rows: /^(?:\w*::)*([A-Z]\w*)$/,
  finders:
    /^(new|build|create!?|find(_by\w*!?|_or_\w+!?|_each|_sole_by)?|where|not|all|order|limit|offset|includes|joins|preload|eager_load|lock|reload|unscoped|distinct|first!?|last!?|take!?|sole|to_a)$/,

  tablesIn(path, text) {
    if (SCHEMA.test(path)) return path.endsWith(".sql") ? tablesInSql(text) : tablesInSchema(text);
    return MIGRATION.test(path) ? tablesInMigration(text, path) : modelsIn(text, path);
  },

  namesIn(path, text) {
    if (SCHEMA.test(path) || MIGRATION.test(path)) return {};
    const keys = Array.from(text.matchAll(DEFINITION), ([, module, constant]) =>
      module ? `module ${module}` : `constant ${constant}`,
    );
    const methods = Array.from(text.matchAll(TOP_LEVEL_METHOD), ([, name]) => `method ${name}`);
    return { defines: [...new Set([...keys, ...methods])] };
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
