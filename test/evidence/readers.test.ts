// What the project's readers of a field make of an audit finding. The labels are model-labelled.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkJson, floatlens, folderWith } from "../support/cli";
import { editing } from "../support/editing";

const TALLY = "export function add(sums, row) { sums.netTotal = parseFloat(row.a) + parseFloat(row.b); }\n";
const RUBY_TALLY = "class Tally\n  def net_total = @a.to_f + @b.to_f + price.to_f\nend\n";

const projectWith = (files: Record<string, string>) =>
  folderWith({ "package.json": "{}", Gemfile: "", ...files });

function findingsOf(files: Record<string, string>, ...paths: string[]) {
  const { problems, stderr } = checkJson(projectWith(files), "--audit", "--no-cache", ...paths);
  expect(stderr).not.toContain("failed");
  return problems;
}

test.each([
  ["View.jsx", "export const View = ({ sums }) => <p>{sums.netTotal.toFixed(2)}</p>;"],
  ["View.tsx", "export const View = ({ netTotal }: Props) => <p>{netTotal > 0 && netTotal.toFixed(2)}</p>;"],
  ["View.vue", "<template><p>{{ sums.netTotal.toFixed(2) }}</p></template>"],
  ["view.js", 'import { money } from "money"; export const view = (sums) => money(sums["netTotal"] * 2);'],
])("a field that only %s reads, and rounds, is sound", (path, reader) => {
  expect(findingsOf({ "tally.js": TALLY, [path]: reader })).toEqual([]);
  expect(findingsOf({ "tally.js": TALLY, [path]: reader }, "tally.js")).toEqual([]);
});

test("so is a method whose only caller is a view that formats it", () => {
  expect(findingsOf({ "app/models/tally.rb": RUBY_TALLY })).toHaveLength(1);
  const view = "<%= number_to_currency(tally.net_total) %>\n";
  expect(findingsOf({ "app/models/tally.rb": RUBY_TALLY, "app/views/tallies/show.html.erb": view })).toEqual(
    [],
  );
});

const ROUNDS = "export const view = (sums) => sums.netTotal.toFixed(2);";

test.each([
  ["printed", "export const Row = ({ sums }) => <td>{sums.netTotal}</td>;"],
  ["compared", "export const isPaid = (sums, due) => sums.netTotal === due;"],
  ["cut", "export const whole = (sums) => Math.floor(sums.netTotal);"],
])("one reader by which it is %s keeps the finding in the audit, and is in its trail", (end, reader) => {
  const [finding] = findingsOf({ "tally.js": TALLY, "view.js": ROUNDS, "Row.jsx": reader }, "tally.js");
  expect(finding).toMatchObject({ audit: true });
  expect(finding!.trail).toContainEqual(
    expect.objectContaining({ file: "Row.jsx", message: `Perhaps read here, and ${end} unrounded` }),
  );
});

test.each([
  ["has no reader", { "tally.js": TALLY }],
  ["only a test reads", { "tally.js": TALLY, "view.test.js": ROUNDS }],
  [
    "is also saved",
    {
      "tally.js": "export const add = (db, a, b) => db.insert({ netTotal: parseFloat(a) + parseFloat(b) });",
      "view.js": ROUNDS,
    },
  ],
  [
    "has a name that too many files spell",
    {
      "tally.js": TALLY,
      ...Object.fromEntries(Array.from({ length: 21 }, (_, n) => [`view${n}.js`, ROUNDS])),
    },
  ],
])("a field that %s stays in the audit", (_, files) => {
  expect(findingsOf(files).map(({ audit }) => audit)).toEqual([true]);
});

test("why names the readers as the reason", () => {
  const cwd = projectWith({ "tally.js": TALLY, "view.js": ROUNDS });
  expect(floatlens(["why", "tally.js:1"], { cwd }).stdout).toContain("no reader shows its digits");
});

test("a cached result follows an edit to a reader, and a new reader", () => {
  const folder = projectWith({ "tally.js": TALLY, "View.jsx": ROUNDS });
  const count = () => checkJson(folder, "--audit", "tally.js").problems.length;
  expect(count()).toBe(0);
  writeFileSync(join(folder, "Row.jsx"), "export const Row = ({ sums }) => <td>{sums.netTotal}</td>;");
  expect(count()).toBe(1);
  writeFileSync(
    join(folder, "Row.jsx"),
    "export const Row = ({ sums }) => <td>{sums.netTotal.toFixed(1)}</td>;",
  );
  expect(count()).toBe(0);
});

test("in an editor, a kept result follows an edit to a reader in the same file", async () => {
  const text = (read: string) =>
    `export function sums(a, b) { return { netTotal: parseFloat(a) + parseFloat(b) }; }
     export function view(row) { return row.${read}.toFixed(2); }`;
  const { withKept, write } = await editing("tally.js", { "tally.js": text("other") });
  expect(await withKept()).toHaveLength(1);
  write(text("netTotal"));
  expect(await withKept()).toHaveLength(0);
  write(text("other"));
  expect(await withKept()).toHaveLength(1);
});
