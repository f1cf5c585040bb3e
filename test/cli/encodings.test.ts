import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { replaceSource } from "../../server/cli/sourceFiles";
import { checkJson, floatlens, folderWith, LOSSY, SHORTEST } from "../support/cli";

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const latin1 = (text: string) => Buffer.from(text, "latin1");

/** Each way to save a text. `§` stands for two UTF-16 units that the encoding can hold. */
const SAVERS: Record<string, (text: string) => Buffer> = {
  utf8: (text) => Buffer.from(text.replaceAll("§", "😀")),
  utf8Bom: (text) => Buffer.from(`\uFEFF${text.replaceAll("§", "é€")}`),
  utf8BomWithStrayBytes: (text) => latin1(`\xef\xbb\xbf${text.replaceAll("§", "\xff\xff")}`),
  utf8WithAStrayByte: (text) => latin1(text.replace("§", "\xe9!").replace("§", "\xc3\xa9\xc3\xa9")),
  utf16le: (text) => utf16(`\uFEFF${text.replaceAll("§", "😀")}`),
  utf16be: (text) => utf16(`\uFEFF${text.replaceAll("§", "😀")}`).swap16(),
  utf16leBare: (text) => utf16(text.replaceAll("§", "一é")),
  utf16beBare: (text) => utf16(text.replaceAll("§", "一é")).swap16(),
  latin1: (text) => latin1(text.replaceAll("§", "éÿ")),
  windows1252: (text) => latin1(text.replaceAll("§", "\x80\x81")),
  crlf: (text) => Buffer.from(text.replaceAll("§", "éé").replaceAll("\n", "\r\n")),
  cr: (text) => Buffer.from(text.replaceAll("§", "éé").replaceAll("\n", "\r")),
  mixedEnds: (text) => Buffer.from(text.replaceAll("§", "éé").replace("\n", "\r\n")),
  noFinalNewline: (text) => Buffer.from(text.replaceAll("§", "éé").trimEnd()),
};

describe.each([
  ["rb", "#"],
  ["ts", "//"],
])("a .%s file", (extension, comment) => {
  const source = (literal: string) => `${literal} ${comment} §\n\nf("§", ${literal})\nx = ${literal}\n`;
  const saved = (literal: string) =>
    Object.fromEntries(
      Object.entries(SAVERS).map(([name, save]) => [`${name}.${extension}`, save(source(literal))]),
    );

  test("gives the same findings at the same places, however it is saved", () => {
    const { places, stderr } = checkJson(folderWith(saved(LOSSY)));
    const names = Object.keys(saved(LOSSY)).sort();
    expect(places).toEqual(names.flatMap((name) => [`${name}:1:1`, `${name}:3:9`, `${name}:4:5`]));
    expect(stderr).toBe("");
  });

  test("keeps every other byte through --fix", () => {
    const folder = folderWith(saved(LOSSY));
    expect(checkJson(folder, "--fix")).toMatchObject({ problems: [], stderr: "", status: 0 });
    const after = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);
    expect(Object.fromEntries(after)).toEqual(saved(SHORTEST));
  });
});

test.each([
  // The second byte of this character is a backslash in ASCII, which would hide the closing quote.
  ["#!/usr/bin/ruby\r\n# -*- coding: Shift_JIS -*-", "\x95\x5c", "表"],
  ["#!/usr/bin/ruby\n# encoding: CP932", "\x95\x5c", "表"],
  ["# vim: set fileencoding=euc-jp :\n", "\xc6\xfc", "日"],
  // These bytes are valid UTF-8 too.
  ["# encoding: ISO-8859-1\n", "\xc3\xa9", "Ã©"],
  ["# encoding: Windows-1252\n", "\x80", "€"],
  ["# coding: utf-8\n", "\xe9", "é"],
  ["# coding: binary\n", "\xff", "ÿ"],
  ["# coding: no-such-thing\n", "a", "a"],
])("follows Ruby's comment %j", (header, bytes, text) => {
  const file = (literal: string) => latin1(`${header}\nf("${bytes}", ${literal})\n`);
  const cwd = folderWith({ "a.rb": file(LOSSY) });
  const { stdout } = floatlens(["check"], { cwd });
  expect(stdout).toContain(`a.rb:3:${7 + text.length}:`);
  expect(stdout).toContain(`f("${text}", `);
  floatlens(["check", "--fix"], { cwd });
  expect(readFileSync(join(cwd, "a.rb"))).toEqual(file(SHORTEST));
});

test("says why bytes cannot be read, but takes a NUL in a string and data after __END__", () => {
  const { files, stderr } = checkJson(
    folderWith({
      "a.rb": latin1("# encoding: klingon\n'\xe9'"),
      "b.js": latin1("\xff\xfe\0\0x\0\0\0"),
      "c.ts": Buffer.from(Array.from({ length: 2_000 }, (_, index) => index % 255)),
      "d.js": `f("\0", ${LOSSY})`,
      "e.rb": `${LOSSY}\n__END__\n${"\0".repeat(500)}`,
    }),
  );
  expect(stderr).toMatch(/^a\.rb: .*"klingon".*\nb\.js: .*UTF-32.*\nc\.ts: .*binary.*\n$/);
  expect(files).toEqual(["d.js", "e.rb"]);
});

describe("--fix", () => {
  test("leaves what is not safe, and reports it at its new place", () => {
    const folder = folderWith({ "a.js": `f(${LOSSY}, 9007199254740993)`, "b.js": "f(1e999)" });
    const untouched = statSync(join(folder, "b.js"));
    expect(checkJson(folder, "--fix")).toMatchObject({
      places: [`a.js:1:${5 + SHORTEST.length}`, "b.js:1:3"],
      status: 1,
    });
    expect(readFileSync(join(folder, "a.js"), "utf8")).toBe(`f(${SHORTEST}, 9007199254740993)`);
    expect(statSync(join(folder, "b.js"))).toMatchObject({ ino: untouched.ino, mtimeMs: untouched.mtimeMs });
  });

  test.skipIf(process.platform === "win32")(
    "swaps the file whole, and keeps its mode and a link to it",
    () => {
      const cwd = folderWith({ "real.rb": LOSSY });
      const [real, link] = [join(cwd, "real.rb"), join(cwd, "link.rb")];
      chmodSync(real, 0o762);
      symlinkSync("real.rb", link);
      const before = statSync(real);
      expect(floatlens(["check", "--fix", "link.rb"], { cwd }).stdout).toContain("Fixed 1 problem.");
      expect(readFileSync(real, "utf8")).toBe(SHORTEST);
      expect(statSync(real).mode).toBe(before.mode);
      expect(statSync(real).ino).not.toBe(before.ino);
      expect(lstatSync(link).isSymbolicLink()).toBe(true);
    },
  );

  test("does not write over a file that changed meanwhile", () => {
    const path = join(folderWith({ "a.rb": "newer" }), "a.rb");
    expect(() => replaceSource(path, Buffer.from("older"), Buffer.from("fixed"))).toThrow("It changed");
    expect(readFileSync(path, "utf8")).toBe("newer");
    expect(readdirSync(join(path, ".."))).toEqual(["a.rb"]);
  });

  test("on standard input prints the source, reports on standard error, and writes no file", () => {
    const cwd = folderWith({ "a.rb": LOSSY });
    const input = SAVERS["utf16be"]!(`[${LOSSY}, 1e999]`);
    const { bytes, stderr, status } = floatlens(["check", "--fix", "--stdin-filename", "a.rb"], {
      cwd,
      input,
    });
    expect(bytes).toEqual(SAVERS["utf16be"]!(`[${SHORTEST}, 1e999]`));
    expect({ stderr, status }).toEqual({ stderr: expect.stringContaining("out-of-range"), status: 1 });
    expect(readFileSync(join(cwd, "a.rb"), "utf8")).toBe(LOSSY);
  });
});
