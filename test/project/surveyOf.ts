import { kindOfFile } from "../../server/languages";
import { javascriptProject } from "../../server/languages/javascript/project";
import { rubyProject } from "../../server/languages/ruby/project";
import type { Disk } from "../../server/project/disk";
import { Modules } from "../../server/project/modules";
import { Project, settle } from "../../server/project/project";
import { loadWasm } from "../support/analyse";

const ROOT = "memory:///";

/** A project that reads `files` as they are at each moment. With `isSlow`, no answer comes at once, as on the web. */
export function projectOf(files: Record<string, string>, isSlow = false) {
  const soon = <Answer>(answer: Answer) => (isSlow ? Promise.resolve(answer) : answer);
  const pathOf = (uri: string) => decodeURIComponent(uri.slice(ROOT.length));
  const disk: Disk = {
    has: (uri) => soon(pathOf(uri) in files),
    read: (uri) => soon(files[pathOf(uri)]),
    list(uri) {
      const inside = Object.keys(files).filter((path) => path.startsWith(pathOf(uri)));
      const names = new Set(inside.map((path) => /^[^/]*\/?/.exec(path.slice(pathOf(uri).length))![0]));
      return soon([...names].map((name) => ({ name: name.replace("/", ""), isFolder: name.endsWith("/") })));
    },
  };
  const reader = Object.keys(files).some((path) => /\.(rb|sql)$/.test(path))
    ? rubyProject
    : javascriptProject;
  return new Project({ boundary: ROOT, application: ROOT }, reader, disk, new Modules(loadWasm, kindOfFile));
}

export function surveyOf(files: Record<string, string>, project = projectOf(files)) {
  return settle(project, () => project.survey());
}
