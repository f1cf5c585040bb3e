import { chromium } from "playwright-core";
import { findOnPath } from "../../support/findOnPath";

export function findChromium() {
  return process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
}

/** A headless Chromium that can reach only this machine. */
export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath)
    throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its path.");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-lcd-text",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
