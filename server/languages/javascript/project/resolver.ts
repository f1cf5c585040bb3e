import { type FileSystem, ResolverFactory } from "enhanced-resolve";
import { memoized } from "../../../../shared/once";
import type { Files } from "../../../project/reader";
import { readManifest } from "./manifest";

/** The resolver sees the project under this folder, and nothing beside it. */
const ROOT = "/project/";
const IN_PACKAGE = /^.*?\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)/;
/** Most paths that are tried are missing, and to make an error is slow. */
const MISSING = Object.assign(new Error("There is no such file."), { code: "ENOENT" });
const SOURCES = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** Resolves as Node and TypeScript do, with the project's own packages in the place of `node_modules`. */
export function resolverFor(files: Files): (specifier: string, folder: string) => string | undefined {
  const folderOf = (name: string): string | undefined => {
    const [manifest, another] = files.definersOf(`package ${name}`);
    return another ? undefined : manifest?.replace(/\/?package\.json$/, "");
  };
  const pathOf = (seen: string): string | undefined => {
    const [, name, rest = ""] = IN_PACKAGE.exec(seen) ?? [];
    if (name === undefined)
      return `${seen}/`.startsWith(ROOT) ? seen.slice(ROOT.length).replace(/\/$/, "") : undefined;
    const folder = folderOf(name);
    return folder === undefined ? undefined : (folder + rest).replace(/^\/|\/$/g, "");
  };
  const found = <Answer>(answer: Answer | undefined): Answer => {
    if (answer === undefined) throw MISSING;
    return answer;
  };
  const textAt = (seen: string): string => found(files.read(found(pathOf(seen))));
  // The resolver parses a file again unless it is given the same object.
  const [manifestIn, bytesOf] = [
    memoized(readManifest),
    memoized((text: string) => new TextEncoder().encode(text)),
  ];
  const fileSystem = {
    statSync(seen: string) {
      const kind = seen === `${ROOT}node_modules` ? "folder" : found(files.kindOf(found(pathOf(seen))));
      return { isFile: () => kind === "file", isDirectory: () => kind === "folder" };
    },
    readFileSync: (seen: string) => bytesOf(textAt(seen)),
    readJsonSync: (seen: string) => manifestIn(textAt(seen)),
  };
  const resolverWith = (tsconfig: string | false): ReturnType<typeof ResolverFactory.createResolver> =>
    ResolverFactory.createResolver({
      // It takes the synchronous half of Node's `fs` too, though its type does not say so.
      fileSystem: fileSystem as unknown as FileSystem,
      useSyncFileSystemCalls: true,
      symlinks: false,
      pnpApi: null,
      modules: [`${ROOT}node_modules`],
      extensions: [...SOURCES, ".d.ts"],
      extensionAlias: { ".js": [".ts", ".tsx", ".js"], ".mjs": [".mts", ".mjs"], ".cjs": [".cts", ".cjs"] },
      conditionNames: ["source", "import", "require", "node"],
      mainFields: ["source", "module", "main"],
      tsconfig: tsconfig && { configFile: ROOT + tsconfig, references: "auto" },
    });
  const resolvers = new Map<string | false, ReturnType<typeof resolverWith>>();

  function resolve(specifier: string, folder: string, tsconfig: string | false): string | undefined {
    const resolver = resolvers.get(tsconfig) ?? resolverWith(tsconfig);
    resolvers.set(tsconfig, resolver);
    try {
      return pathOf(resolver.resolveSync({}, ROOT + folder, specifier) || "");
    } catch {
      // The file is missing, or a tsconfig.json on the way is broken.
      return undefined;
    }
  }

  function tsconfigOf(folder: string): string | false {
    const own = ["tsconfig.json", "jsconfig.json"]
      .map((name) => folder + name)
      .find((path) => files.kindOf(path));
    return own ?? (folder !== "" && tsconfigOf(folder.replace(/[^/]+\/$/, "")));
  }

  return (specifier, folder) => {
    const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    const tsconfig = !name.startsWith(".") && tsconfigOf(folder);
    const own = name.startsWith(".") ? undefined : folderOf(name);
    // A package's entry is often a build that is not there, and its source is what people edit.
    const source = own === undefined ? undefined : resolve(`./src${rest}`, own && `${own}/`, false);
    const path =
      (tsconfig ? resolve(specifier, folder, tsconfig) : undefined) ?? resolve(specifier, folder, false);
    return path === undefined || /(^|\/)(dist|build)\//.test(path) ? (source ?? path) : path;
  };
}
