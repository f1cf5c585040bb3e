export const MANIFEST = /(^|\/)package\.json$/;

/** A broken one says nothing. Node's own tools tell what is wrong with it. */
export function readManifest(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}
