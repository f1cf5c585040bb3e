import { buildSync } from "esbuild";
import { execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createMessageConnection } from "vscode-languageserver/node";
import { TYPING_PAUSE_MILLISECONDS } from "../../server/lsp/typing";
import { figure, median, milliseconds, percentile, report } from "./measure";
import { HOME, scratch } from "./peers";
import { MODEL, sampleApplication, sampleFile, sampleProject, withFindings } from "./samples";

const SERVER = join(__dirname, "../../dist/server.js");
const BARE = join(HOME, "bareServer.cjs");
const LANGUAGE_IDS = ["javascript", "ruby"] as const;
const CAPABILITIES = {
  workspace: { diagnostics: { refreshSupport: true } },
  textDocument: { diagnostic: {}, hover: { contentFormat: ["markdown"] } },
};

const PROJECT_FILES = 5_000;

async function start(script: string, rootUri: string | null = null) {
  const child = spawn(process.execPath, [script, "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: CAPABILITIES });
  function open(languageId: string, text: string, uri = "untitled:a") {
    let version = 1;
    const written = new Map<number, string>();
    const textDocument = { uri };
    const lines = TextDocument.create(uri, languageId, version, text);
    void connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId, version, text },
    });
    return {
      hover: (offset: number) =>
        connection.sendRequest("textDocument/hover", { textDocument, position: lines.positionAt(offset) }),
      pull: () => connection.sendRequest("textDocument/diagnostic", { textDocument }),
      /** Writes one digit over another. */
      type(offset: number) {
        const range = { start: lines.positionAt(offset), end: lines.positionAt(offset + 1) };
        const digit = String((Number(written.get(offset) ?? text[offset]) % 9) + 1);
        const contentChanges = [{ range, text: digit }];
        written.set(offset, digit);
        void connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version: ++version },
          contentChanges,
        });
      },
      close: () => connection.sendNotification("textDocument/didClose", { textDocument }),
    };
  }
  return {
    open,
    /** Resident memory, which includes WebAssembly's. */
    megabytes: () =>
      Number(execFileSync("ps", ["-o", "rss=", "-p", String(child.pid)], { encoding: "utf8" })) / 1024,
    stop() {
      connection.dispose();
      child.kill();
    },
  };
}

const fractionsIn = (text: string) => [...text.matchAll(/(?<=\d\.)\d/g)].map(({ index }) => index);

async function hoverTime(script: string, languageId: string, text: string) {
  const server = await start(script);
  const document = server.open(languageId, text);
  const times = [];
  for (const offset of fractionsIn(text)) times.push(await milliseconds(() => document.hover(offset)));
  server.stop();
  return percentile(times, 0.95);
}

async function firstCheckTime(languageId: string, text: string) {
  const server = await start(SERVER);
  const time = await milliseconds(() => server.open(languageId, text).pull());
  server.stop();
  return time;
}

async function editTimes(languageId: string, text: string, root?: string, uri?: string) {
  const server = await start(SERVER, root);
  const document = server.open(languageId, text, uri);
  await document.pull();
  const times = [];
  const fractions = fractionsIn(text);
  for (const offset of fractions.filter(
    (_, index) => index % (Math.floor(fractions.length / 10) + 1) === 0,
  )) {
    await setTimeout(TYPING_PAUSE_MILLISECONDS + 10);
    document.type(offset);
    times.push(await milliseconds(document.pull));
  }
  server.stop();
  return times;
}

async function startTime(
  script: string,
  languageId?: string,
  text = "",
  offset = 0,
  root?: string,
  uri?: string,
) {
  const begun = performance.now();
  const server = await start(script, root);
  if (languageId) await server.open(languageId, text, uri).hover(offset);
  const time = performance.now() - begun;
  server.stop();
  return time;
}

/** The median times of a baseline and of what is measured, which take turns. */
async function inTurns(runs: number, timeBare: () => Promise<number>, timeOurs: () => Promise<number>) {
  const [bare, ours]: number[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    bare!.push(await timeBare());
    ours!.push(await timeOurs());
  }
  return [median(bare!), median(ours!)] as const;
}

export async function benchEditor() {
  buildSync({
    entryPoints: [join(__dirname, "bareServer.ts")],
    outfile: BARE,
    bundle: true,
    minify: true,
    platform: "node",
  });
  for (const languageId of LANGUAGE_IDS) {
    const text = sampleFile(languageId, 10_000);
    const [empty, hover] = await inTurns(
      3,
      () => hoverTime(BARE, languageId, text),
      () => hoverTime(SERVER, languageId, text),
    );
    report(
      `${languageId}: hover, 95th percentile`,
      `${figure(hover)} ms against ${figure(empty)} ms: ${figure(hover / empty)}×`,
    );
    const firstCheck = await firstCheckTime(languageId, text);
    report(`${languageId}: first check`, `${figure(firstCheck)} ms`, "1,000 ms", firstCheck <= 1_000);
    const edits = await editTimes(languageId, text);
    report(
      `${languageId}: diagnostics after an edit`,
      `median ${figure(median(edits))} ms, 95th percentile ${figure(percentile(edits, 0.95))} ms`,
      "31 ms",
      median(edits) <= 31,
    );
    const faulty = await editTimes(languageId, withFindings(text));
    report(
      `${languageId}: the same with 500 findings`,
      `median ${figure(median(faulty))} ms`,
      "twice that",
      median(faulty) <= 2 * median(edits),
    );
    const offsets = { literal: fractionsIn(text)[0]!, name: text.indexOf("gain") };
    for (const [what, offset] of Object.entries(offsets)) {
      const [bareStart, first] = await inTurns(
        7,
        () => startTime(BARE),
        () => startTime(SERVER, languageId, text, offset),
      );
      report(
        `${languageId}: start to first hover, on a ${what}`,
        `${figure(first)} ms against ${figure(bareStart)} ms: ${figure(first / bareStart)}×`,
        "3×",
        first / bareStart <= 3,
      );
    }
  }
  const inModel = async (lines: number) => {
    const files = sampleApplication(lines);
    const root = pathToFileURL(scratch(files, "model")).href;
    return median(await editTimes("ruby", files[MODEL]!, root, `${root}/${MODEL}`));
  };
  const [short, long] = [await inModel(5_000), await inModel(50_000)];
  report(
    "an edit in a model of 50,000 lines, and 5,000",
    `${figure(long)} ms against ${figure(short)} ms: ${figure(long / short)}×`,
    "12×",
    long / short <= 12,
  );
  const project = Object.entries(sampleProject(PROJECT_FILES));
  const [path, text] = project.at(-1)!;
  const firstHoverIn = (files: Record<string, string>, name: string) => {
    const root = pathToFileURL(scratch(files, name)).href;
    return () => startTime(SERVER, "javascript", text, fractionsIn(text)[0], root, `${root}/${path}`);
  };
  const [alone, among] = await inTurns(
    7,
    firstHoverIn({}, "empty"),
    firstHoverIn(Object.fromEntries(project), "project"),
  );
  report(
    "first hover among 5,000 files, and alone",
    `${figure(among)} ms against ${figure(alone)} ms: ${figure(among / alone)}×`,
    "1.5×",
    among / alone <= 1.5,
  );
}

export async function benchMemory() {
  const project = sampleProject(PROJECT_FILES);
  const root = pathToFileURL(scratch(project, "project")).href;
  const server = await start(SERVER, root);
  const modules = Object.entries(project);
  const files = Array.from({ length: 50 }, (_, index) => {
    const [path, module] = modules[1 + index * 100]!;
    const languageId = LANGUAGE_IDS[index % 2]!;
    const isRuby = languageId === "ruby";
    const text = (isRuby ? "" : module.replaceAll("weigh", "own")) + sampleFile(languageId, 300);
    const open = () => server.open(languageId, text, `${root}/${isRuby ? `${index}.rb` : path}`);
    return { open, document: open(), offset: fractionsIn(text)[index]! };
  });
  for (const { document } of files) await document.pull();
  const opened = server.megabytes();
  const readings = [];
  for (let step = 1; step <= 10_000; step++) {
    const file = files[step % files.length]!;
    if (step % 7 === 0) {
      await file.document.close();
      file.document = file.open();
    } else file.document.type(file.offset);
    await Promise.all([file.document.pull(), file.document.hover(file.offset)]);
    if (step % 500 === 0) readings.push(server.megabytes());
  }
  server.stop();
  const [early, late, most] = [
    Math.max(...readings.slice(0, 5)),
    Math.max(...readings.slice(-5)),
    Math.max(...readings),
  ];
  report("50 files open in a project of 5,000", `${figure(opened)} MB`, "300 MB", opened < 300);
  report("over 10,000 edits, opens and closes", `at most ${figure(most)} MB`, "300 MB", most < 300);
  report(
    "first quarter of them, and last",
    `${figure(early)} MB, then ${figure(late)} MB`,
    "within 5%",
    late <= early * 1.05,
  );
}
