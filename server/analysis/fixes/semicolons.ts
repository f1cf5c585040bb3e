import type { FixContext } from "./context";
import type { Edit } from "./fix";

/** In code without semicolons, a line that comes to start with `(` would call the line above. It gets one in front. */
export function withLeadingSemicolons(edits: Edit[], { file, language }: FixContext): Edit[] {
  const surroundings = language.surroundings(file);
  return edits.map((edit) =>
    edit.start < edit.end && surroundings.continuesStatement(edit.start, edit.text)
      ? { ...edit, text: `;${edit.text}` }
      : edit,
  );
}
