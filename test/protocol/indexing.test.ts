import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { QUIET_MILLISECONDS } from "../../server/lsp/indexing";
import { LIST_FOLDER } from "../../shared/protocol";
import { eventually, startServer } from "../support/lspClient";

test("long indexing shows its progress, and ends it", async () => {
  const server = await startServer({
    window: { workDoneProgress: true },
    experimental: { floatlensReadText: true },
  });
  const kinds: string[] = [];
  server.connection.onUnhandledProgress(({ value }) => void kinds.push(value.kind));
  server.connection.onRequest(LIST_FOLDER, ({ uri }: { uri: string }) =>
    uri === "virtual:/shop/"
      ? setTimeout(2 * QUIET_MILLISECONDS, [{ name: "Gemfile", isFolder: false }])
      : [],
  );
  await server.open("ruby", "0.5 * LEVY\n", "virtual:/shop/a.rb");
  await eventually(() => expect([...new Set(kinds)]).toEqual(["begin", "report", "end"]));
});
