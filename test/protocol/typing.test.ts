import { expect, test } from "vitest";
import { FULL, range, startServer } from "../support/lspClient";

test("pulls made during a burst of typing are all answered from its last text", async () => {
  const server = await startServer(FULL);
  const document = await server.open("ruby", "x = 1e");
  await document.pull();
  // The first edit of a burst cannot be told from a lone one.
  void document.change(range(0, 6), "4");
  const pulls = ["0", "0", "0"].map((digit, index) => {
    void document.change(range(0, 7 + index), digit);
    return document.pull();
  });
  for (const [diagnostic] of await Promise.all(pulls))
    expect(diagnostic?.message).toContain("1e4000 is too large");
});
