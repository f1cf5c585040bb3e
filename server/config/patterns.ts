import ignore from "ignore";

/** Takes a path with forward slashes, relative to the configuration's folder. */
export type PathMatcher = (path: string) => boolean;

export const MOST_ALTERNATIVES = 256;

/** Lines as in `.gitignore`, after `expandPattern`. */
export function matcherOf(lines: string[]): PathMatcher {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
  return (path) => rules.ignores(path);
}

/** Adds `./` and `{a,b}`, as globs have them, to the syntax of `.gitignore`. `undefined` past the limit. */
export function expandPattern(pattern: string): string[] | undefined {
  const finished: string[] = [];
  const pending = [pattern.normalize().replace(/^(!?)\.\//, "$1/")];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const group = /(?<!\\)\{([^{},]*,[^{}]*)\}/.exec(next);
    if (!group) {
      finished.push(next);
      continue;
    }
    const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
    for (const choice of group[1]?.split(",") ?? []) pending.push(before + choice + after);
    if (finished.length + pending.length > MOST_ALTERNATIVES) return undefined;
  }
  return finished;
}
