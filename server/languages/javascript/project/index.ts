import type { Sample } from "../../../project/habit";
import type { ProjectReader } from "../../../project/reader";
import { saysMoney, saysWholeType } from "../../../vocabulary";
import { MANIFEST, readManifest } from "./manifest";
import { modelsIn } from "./models";
import { tablesInPrisma } from "./prisma";
import { resolverFor } from "./resolver";

const PRISMA = /\.prisma$/i;
/** It tells what a table once was. */
const MIGRATION = /(^|\/)migrations?\//;
const TYPED_NAME = /: (?<=\b([a-z]\w{0,60})(\??): )(?:\w+\.)?(bigint|[A-Z]\w*)(?=\s*[;,|)}\n])/g;

export const javascriptProject: ProjectReader = {
  manifest: "package.json",
  isWorkspace: async (read) =>
    /"workspaces"\s*:/.test((await read("package.json")) ?? "") ||
    (await read("pnpm-workspace.yaml")) !== undefined,
  surveys: (path) => /\.([cm]?[jt]s|prisma)$/i.test(path) || MANIFEST.test(path),
  isSchema: (path) => PRISMA.test(path),
  rows: /^([A-Z]\w*)$|(?:prisma\w*|\b(?:tx|db|query|models))\.(\w+)$|(\w+?)Repo(?:sitory)?$/,
  finders:
    /^(find\w*|create|build|update|upsert|save|reload|scope|unscoped|getRepository|from|where|orderBy|limit|offset)$/,

  tablesIn(path, text) {
    if (PRISMA.test(path)) return tablesInPrisma(text);
    return MANIFEST.test(path) || MIGRATION.test(path) ? [] : modelsIn(text);
  },

  namesIn(path, text) {
    if (MANIFEST.test(path)) return { defines: packageNamesIn(text) };
    return path.endsWith("ts") && !MIGRATION.test(path) ? { samples: typeSamples(text) } : {};
  },

  resolverFor,
};

function packageNamesIn(manifest: string): string[] {
  const { name } = readManifest(manifest);
  return typeof name === "string" ? [`package ${name}`] : [];
}

function typeSamples(text: string): Sample[] {
  const samples = new Map<string, Sample>();
  for (const { 1: name = "", 2: mark = "", 3: type = "", index } of text.matchAll(TYPED_NAME)) {
    const shows =
      type === "bigint" || saysWholeType(type)
        ? "whole"
        : /^(Decimal|Big|BigNumber)$/.test(type)
          ? "exact"
          : undefined;
    if (shows && saysMoney(name) && !samples.has(name + shows))
      samples.set(name + shows, { name, shows, source: "type", start: index - name.length - mark.length });
  }
  return [...samples.values()];
}
