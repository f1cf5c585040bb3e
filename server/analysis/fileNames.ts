/** Tells a file's language id without loading any language, which a run from the cache never needs. */

const FILE_NAMES = Object.entries({
  ruby: /\.(rb|rake|gemspec|ru|jbuilder)$|(^|[\\/])(Rakefile|Gemfile)$/i,
  javascript: /\.[cm]?js$/i,
  javascriptreact: /\.jsx$/i,
  typescript: /\.[cm]?ts$/i,
  typescriptreact: /\.tsx$/i,
  erb: /\.(erb|rhtml)$/i,
  vue: /\.vue$/i,
  svelte: /\.svelte$/i,
  html: /\.html?$/i,
});

const INTERPRETERS = Object.entries({
  ruby: /^(j|truffle)?ruby[\d.]*$/,
  javascript: /^(node|nodejs|zx)$/,
  typescript: /^(ts-node(-\w+)?|tsx|deno|bun)$/,
});

export function languageOfFile(path: string): string | undefined {
  return FILE_NAMES.find((entry) => entry[1].test(path))?.[0];
}

/** By the program that the shebang line names. */
export function languageOfScript(text: string): string | undefined {
  const words = /^#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/) ?? [];
  const program = words
    .filter((word) => !/^-|=/.test(word))
    .map((word) => word.slice(word.lastIndexOf("/") + 1))
    .find((name) => !/^(env|npx|bundle|exec)$/.test(name));
  return INTERPRETERS.find(([, programs]) => programs.test(program ?? ""))?.[0];
}
