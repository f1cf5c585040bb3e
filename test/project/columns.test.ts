import { expect, test } from "vitest";
import { javascriptProject } from "../../server/languages/javascript/project";
import { rubyProject } from "../../server/languages/ruby/project";

test.each([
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
])("what the columns of %s give", (path, text, expected) => {
  const { tables } = (/\.(rb|sql)$/.test(path) ? rubyProject : javascriptProject).summaryOf(path, text);
  const columns = tables!.flatMap((table) => table.columns);
  expect(columns.map(({ name, gives }) => `${name} ${gives}`).join(", ")).toBe(expected);
});
