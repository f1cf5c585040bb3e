import { type FileSystem, ResolverFactory } from "enhanced-resolve";
import { memoized } from "../../../../shared/once";
import type { Files } from "../../../project/reader";
import { readManifest } from "./manifest";
import { aliasesIn } from "./tsconfig";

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
  const manifestIn = memoized(readManifest);
  const fileSystem = {
    statSync(seen: string) {
      const kind = seen === `${ROOT}node_modules` ? "folder" : found(files.kindOf(found(pathOf(seen))));
      return { isFile: () => kind === "file", isDirectory: () => kind === "folder" };
    },
    readFileSync: (seen: string) => new TextEncoder().encode(textAt(seen)),
    readJsonSync: (seen: string) => manifestIn(textAt(seen)),
  };
  const resolverWith = (
    fields: string[],
    conditionNames: string[],
  ): ReturnType<typeof ResolverFactory.createResolver> =>
    ResolverFactory.createResolver({
      // It takes the synchronous half of Node's `fs` too, though its type does not say so.
      fileSystem: fileSystem as unknown as FileSystem,
      useSyncFileSystemCalls: true,
      symlinks: false,
      pnpApi: null,
      modules: [`${ROOT}node_modules`],
      extensions: [...SOURCES, ".d.ts"],
      extensionAlias: {
        ".js": [".ts", ".tsx", ".js", ".jsx"],
        ".jsx": [".tsx", ".jsx"],
        ".mjs": [".mts", ".mjs"],
        ".cjs": [".cts", ".cjs"],
      },
      conditionNames,
      mainFields: fields,
    });
  const [asNode, asTypes] = [
    resolverWith(["source", "module", "main"], ["source", "import", "require", "node"]),
    resolverWith(["types", "typings"], ["types"]),
  ];

  function resolve(specifier: string, folder: string, resolver = asNode): string | undefined {
    try {
      return pathOf(resolver.resolveSync({}, ROOT + folder, specifier) || "");
    } catch {
      // The file is missing, or a manifest on the way is broken.
      return undefined;
    }
  }

  const aliasesOf = aliasesIn(files, (specifier) => pathOf(`${ROOT}node_modules/${specifier}`));

  return (specifier, folder) => {
    if (specifier.startsWith(".")) return resolve(specifier, folder);
    const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    let path: string | undefined;
    for (const alias of aliasesOf(specifier, folder)) path ??= resolve(`./${alias}`, "");
    const own = folderOf(name);
    if (own !== undefined || name.startsWith("#")) path ??= resolve(specifier, folder);
    if (own === undefined || (path !== undefined && !/(^|\/)(dist|build)\//.test(path))) return path;
    // A package's entry is often a build that is not there, and its source is what people edit.
    const typed = resolve(specifier, folder, asTypes);
    return (
      (typed?.endsWith(".d.ts") ? undefined : typed) ?? resolve(`./src${rest}`, own && `${own}/`) ?? path
    );
  };
}
