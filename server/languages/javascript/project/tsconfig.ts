// The `paths` and `baseUrl` that TypeScript applies in a folder.
import { parse } from "jsonc-parser";
import { LIMITS } from "../../../../shared/limits";
import { memoized } from "../../../../shared/once";
import type { Files } from "../../../project/reader";

/** Folders are from the project's root, each with its last slash. */
interface Settings {
  paths?: { patterns: Record<string, unknown>; folder: string };
  baseUrl?: string;
}

interface Written {
  extends?: unknown;
  compilerOptions?: { paths?: unknown; baseUrl?: unknown };
  references?: unknown;
  include?: unknown;
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
const listOf = (value: unknown): unknown[] => [value ?? []].flat();
const textsIn = (value: unknown): string[] => listOf(value).filter((each) => typeof each === "string");

/** `undefined` where it leads out of the project. */
function joined(folder: string, relative: string): string | undefined {
  const parts: string[] = [];
  for (const part of `${folder}${relative}`.split("/")) {
    if (part === ".." && parts.pop() === undefined) return undefined;
    if (part !== ".." && part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** Gives the paths that an import may stand for, best first. `inPackage` finds a file in one of the project's packages. */
export function aliasesIn(
  files: Files,
  inPackage: (specifier: string) => string | undefined,
): (specifier: string, folder: string) => string[] {
  const read = memoized((path: string): Written => ({
    ...(parse(files.read(path) ?? "", [], { allowTrailingComma: true }) as object),
  }));
  const fileAt = (path: string | undefined): string | undefined =>
    path === undefined
      ? undefined
      : [path, `${path}.json`, `${path && `${path}/`}tsconfig.json`].find(
          (each) => files.kindOf(each) === "file",
        );

  /** A base that cannot be read, as one in `node_modules`, takes nothing from what the file itself says. */
  function settingsOf(path: string, depth = 0): Settings {
    const { extends: bases, compilerOptions: { paths, baseUrl } = {} } = read(path);
    const folder = folderOf(path);
    const inherited = (depth < LIMITS.typeAliases ? textsIn(bases) : [])
      .flatMap((base) => fileAt(base.startsWith(".") ? joined(folder, base) : inPackage(base)) ?? [])
      .map((base) => settingsOf(base, depth + 1));
    const base = typeof baseUrl === "string" ? joined(folder, baseUrl) : undefined;
    const own: Settings = {
      ...(typeof paths === "object" && paths && { paths: { patterns: { ...paths }, folder } }),
      ...(base !== undefined && { baseUrl: base && `${base}/` }),
    };
    return Object.assign({}, ...inherited, own) as Settings;
  }

  /** The nearest configuration, after those of its references that include the folder. */
  const configsOf = memoized((folder: string): string[] => {
    const own = ["tsconfig.json", "jsconfig.json"]
      .map((name) => folder + name)
      .find((path) => files.kindOf(path));
    if (own === undefined) return folder === "" ? [] : configsOf(folder.replace(/[^/]+\/$/, ""));
    const referenced = listOf(read(own).references).flatMap((reference) =>
      textsIn((reference as { path?: unknown } | null)?.path).flatMap(
        (path) => fileAt(joined(folder, path)) ?? [],
      ),
    );
    return [...referenced, own];
  });

  function includes(config: string, folder: string): boolean {
    const roots = textsIn(read(config).include ?? ".").map((pattern) =>
      joined(folderOf(config), pattern.replace(/[^/]*\*.*/, "")),
    );
    return roots.some((root) => root !== undefined && folder.startsWith(root && `${root}/`));
  }

  return (specifier, folder) =>
    configsOf(folder)
      .filter((config, index, all) => index === all.length - 1 || includes(config, folder))
      .flatMap((config) => {
        const { paths, baseUrl } = settingsOf(config);
        const targets = paths ? targetsOf(specifier, paths.patterns) : [];
        const inFolder = (target: string): string | undefined =>
          target.startsWith("${configDir}")
            ? joined(folderOf(config), `.${target.slice("${configDir}".length)}`)
            : joined(baseUrl ?? paths?.folder ?? "", target);
        return [
          ...targets.map(inFolder),
          baseUrl === undefined ? undefined : joined(baseUrl, specifier),
        ].filter((path) => path !== undefined);
      });
}

/** An exact pattern wins, and then the one with the longest text before its `*`. */
function targetsOf(specifier: string, patterns: Record<string, unknown>): string[] {
  if (Object.hasOwn(patterns, specifier)) return textsIn(patterns[specifier]);
  const [best] = Object.keys(patterns)
    .map((pattern) => pattern.split("*"))
    .filter(
      ([before = "", after]) =>
        after !== undefined && specifier.startsWith(before) && specifier.slice(before.length).endsWith(after),
    )
    .sort(([a = ""], [b = ""]) => b.length - a.length);
  const [before = "", after = ""] = best ?? [];
  const middle = specifier.slice(before.length, specifier.length - after.length);
  return best ? textsIn(patterns[best.join("*")]).map((target) => target.replace("*", () => middle)) : [];
}
