// Which database a project runs on, where its manifest or its connection says.
import type { Driver } from "../../../../project/dataLayer";
import type { Source } from "./source";
import { fieldIn, textIn } from "./statics";

/** Packages, TypeORM's `type`, Sequelize's `dialect` and Knex's `client`. */
const DRIVERS: [Driver, RegExp][] = [
  ["sqlite", /^(@mikro-orm\/)?((better-)?sqlite3?|libsql|sqljs)$/],
  ["mongodb", /^(@mikro-orm\/)?mongodb$/],
  ["server", /^(@mikro-orm\/)?(pg|postgres(ql)?|cockroachdb|mysql2?|mariadb|mssql|tedious|oracle(db)?)$/],
];

export function driversNamed(names: string[]): Driver[] {
  return DRIVERS.flatMap(([driver, pattern]) => (names.some((name) => pattern.test(name)) ? driver : []));
}

export function mayConnect(text: string): boolean {
  return /\b(DataSource|Sequelize|createConnection|forRoot|[kK]nex)\(\s*[{"']/.test(text);
}

export function driversIn(source: Source): Driver[] {
  const names = source
    .callsNamed(/DataSource|Sequelize|createConnection|forRoot|[kK]nex/)
    .flatMap(({ args }) =>
      args.flatMap((argument) => {
        const value = source.statics.of(argument);
        const address = /^(\w+):/.exec(textIn(value) ?? "")?.[1];
        return address ?? ["type", "dialect", "client"].flatMap((key) => textIn(fieldIn(value, key)) ?? []);
      }),
    );
  return driversNamed(names);
}
