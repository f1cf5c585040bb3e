import { suggests } from "../../../analysis/evidence/names";
import { readerKeysIn } from "../../../analysis/flow/readers";
import type { Driver } from "../../../project/dataLayer";
import type { Sample } from "../../../project/habit";
import type { ProjectReader } from "../../../project/reader";
import { dataIn, javascriptData, mayDeclareData } from "./data";
import { driversNamed } from "./data/drivers";
import { GRAPHQL, typesInGraphql } from "./data/graphql";
import { MIGRATION } from "./data/knex";
import { PRISMA, tablesInPrisma } from "./data/prisma";
import { MANIFEST, readManifest } from "./manifest";
import { resolverFor } from "./resolver";

const CODE = /\.[cm]?[jt]s$/i;
/** These declare no tables, and are surveyed for the fields that they read. */
const COMPONENT = /\.([jt]sx|vue|svelte)$/i;
const TYPED_NAME = /: (?<=\b([a-z]\w{0,60})(\??): )(?:\w+\.)?(bigint|[A-Z]\w*)(?=\s*[;,|)}\n])/g;

export const javascriptProject: ProjectReader = {
  manifest: "package.json",
  isWorkspace: async (read) =>
    /"workspaces"\s*:/.test((await read("package.json")) ?? "") ||
    (await read("pnpm-workspace.yaml")) !== undefined,
  surveys: (path) => [CODE, COMPONENT, PRISMA, GRAPHQL, MANIFEST].some((names) => names.test(path)),
  isSchema: (path) => PRISMA.test(path),
  data: javascriptData,
  mayDeclare: (path, text) =>
    ![COMPONENT, PRISMA, GRAPHQL, MANIFEST].some((names) => names.test(path)) && mayDeclareData(path, text),

  declaredIn(path, text, parsed) {
    if (PRISMA.test(path)) return { tables: tablesInPrisma(text) };
    if (GRAPHQL.test(path)) return { tables: typesInGraphql(text) };
    if (MANIFEST.test(path)) return { drivers: driversOf(text) };
    return parsed ? dataIn(path, parsed) : {};
  },

  namesIn(path, text) {
    if (MANIFEST.test(path)) return { defines: packageNamesIn(text) };
    if (!(CODE.test(path) || COMPONENT.test(path)) || MIGRATION.test(path)) return {};
    const defines = readerKeysIn(path, text);
    return path.endsWith("ts") ? { defines, samples: typeSamples(text) } : { defines };
  },

  resolverFor,
};

function packageNamesIn(manifest: string): string[] {
  const { name } = readManifest(manifest);
  return typeof name === "string" ? [`package ${name}`] : [];
}

/** A driver that only the tests use shows no more than that the code is not for SQLite or MongoDB alone. */
function driversOf(manifest: string): Driver[] {
  const { dependencies, devDependencies } = readManifest(manifest);
  const [used, tried] = [dependencies, devDependencies].map((each) => driversNamed(Object.keys(each ?? {})));
  return [...(used ?? []), ...(tried?.filter((driver) => driver === "server") ?? [])];
}

function typeSamples(text: string): Sample[] {
  const samples = new Map<string, Sample>();
  for (const { 1: name = "", 2: mark = "", 3: type = "", index } of text.matchAll(TYPED_NAME)) {
    const shows =
      type === "bigint" || suggests(type, "whole-type")
        ? "whole"
        : /^(Decimal|Big|BigNumber)$/.test(type)
          ? "exact"
          : undefined;
    if (shows && suggests(name, "money", "minor-units") && !samples.has(name + shows))
      samples.set(name + shows, { name, shows, source: "type", start: index - name.length - mark.length });
  }
  return [...samples.values()];
}
