import fc from "fast-check";
import { expect, test } from "vitest";
import { javascriptProject } from "../../server/languages/javascript/project";
import { rubyProject } from "../../server/languages/ruby/project";
import { Survey, summaryOf } from "../../server/project/survey";
import { schemaWith } from "./shop";

const SCHEMAS = [
  [
    "db/structure.sql",
    "CREATE TABLE a (key text, index integer, `fee` decimal(8,2), note text DEFAULT 'a, (b', KEY fee (fee));",
    "key unknown, index integer, fee decimal, note unknown",
  ],
  [
    "app/models/a.rb",
    "class A < ApplicationRecord\n  monetize :fee_cents\n  attribute :tip, :float\nend\n",
    "fee object, tip float",
  ],
  [
    "a.PRISMA",
    "model A {\n  id BigInt @id\n  fee Decimal\n  tips Float[]\n}\n",
    "id integer, fee decimal, tips unknown",
  ],
  [
    "typeorm.ts",
    'class A { @Column("decimal") fee: number; @Column("bigint") id: string; @Column() count: number }',
    "fee text, id text, count whole",
  ],
  [
    "mikro.ts",
    'class A { @Property({ type: "decimal" }) fee!: number; @Property({ type: new DecimalType() }) tip!: string }',
    "fee float, tip text",
  ],
  [
    "sequelize.js",
    "A.init({ fee: DataTypes.DECIMAL(8, 2), tip: { type: DataTypes.FLOAT, get() {} } });",
    "fee text, tip unknown",
  ],
  [
    "drizzle.ts",
    'const a = pgTable("a", { fee: numeric("fee"), tip: numeric({ mode: "number" }) });',
    "fee text, tip float",
  ],
  ["db/schema.rb", schemaWith("float"), "postage float"],
  [
    "db/migrate/20250101000000_add.rb",
    "add_column :orders, :fee, :decimal, precision: 8, scale: 2\ncreate_table(:tips) do |t|\n  t.float :tip\nend\n",
    "fee decimal, tip float",
  ],
] as const;

const readerOf = (path: string) => (/\.(rb|sql)$/.test(path) ? rubyProject : javascriptProject);

test.each(SCHEMAS)("what the columns of %s give", (path, text, expected) => {
  const columns = readerOf(path)
    .tablesIn(path, text)
    .flatMap((table) => table.columns);
  expect(columns.map(({ name, gives }) => `${name} ${gives}`).join(", ")).toBe(expected);
});

test.each(SCHEMAS)("a cut and garbled %s gives columns that stand in it, or a notice", (path, whole) => {
  const pieces = [..."(){}[]\"'`,;:|#@\\\n\0", "/*", "--", "$$", " do ", "end", "=>", whole];
  const damage = fc.tuple(fc.nat(whole.length), fc.nat(8), fc.constantFrom("", ...pieces));
  fc.assert(
    fc.property(fc.array(damage, { maxLength: 6 }), fc.nat(2 * whole.length), (damages, length) => {
      const text = damages
        .reduce<string>((sofar, [at, lost, put]) => sofar.slice(0, at) + put + sofar.slice(at + lost), whole)
        .slice(0, length);
      const summary = summaryOf(path, text, readerOf(path));
      new Survey(new Map([[path, summary]])).catalogue().columnNamed("fee");
      const places = (summary.tables ?? []).flatMap(({ columns }) => columns.map(({ start }) => start));
      expect(
        [...places, summary.notice?.offset ?? 0].filter((at) => !(at >= 0 && at <= text.length)),
      ).toEqual([]);
      if (summary.notice) expect(summary.tables).toBeUndefined();
    }),
    { seed: 1, numRuns: Number(process.env.FLOATLENS_RUNS ?? 500) },
  );
});
