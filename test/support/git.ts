import { execFileSync } from "node:child_process";

/** Runs git with a name of its own, and gives what it prints. */
export function git(cwd: string, ...args: string[]) {
  const settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgSign=false"];
  const options = settings.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...options, ...args], { cwd, encoding: "utf8", stdio: "pipe" });
}
