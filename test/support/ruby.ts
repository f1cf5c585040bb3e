import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

/** "system" is the `ruby` on the PATH, which `npm test` never needs. Only 4.0 lacks bigdecimal. */
export type RubyVersion = "3.3" | "4.0" | "system";

const SEPARATOR = "\u0001";
const NODE_FLAGS = [
  "--no-warnings",
  // Node 20's WASI can crash in a garbage collection during a fast API call.
  "--no-turbo-fast-api-calls",
  // To optimise the interpreter takes longer than most of these programs do.
  "--no-wasm-dynamic-tiering",
  "--no-wasm-tier-up",
  "--wasm-lazy-validation",
];

/**
 * Runs a Ruby block's body on each input, which it knows as `input`, in a real Ruby of its own.
 * Gives each result as text, or "raises ErrorClass".
 */
export async function mapInRuby(version: RubyVersion, body: string, inputs: string[], prelude = "") {
  const packed = Buffer.from(inputs.join(SEPARATOR)).toString("base64");
  const program = `
    $VERBOSE = nil
    ${prelude}
    "${packed}".unpack1("m0").force_encoding("UTF-8").split("${SEPARATOR}", -1).map do |input|
      begin
        ${body}
      end.to_s
    rescue StandardError, ScriptError => error
      "raises #{error.class}"
    end.join("${SEPARATOR}")`;
  const wasm = [...NODE_FLAGS, join(__dirname, "rubyWasm.mjs"), version];
  const [command, args] =
    version === "system" ? ["ruby", ["-e", "print eval($stdin.read)"]] : [process.execPath, wasm];
  const running = promisify(execFile)(command, args, { maxBuffer: 1 << 29 });
  running.child.stdin!.end(program);
  return (await running).stdout.split(SEPARATOR);
}

/** The `inspect` of each program's last value. Each has its own locals and constants. */
export function runInRuby(version: RubyVersion, programs: string[], prelude = "") {
  return mapInRuby(version, "Module.new.module_eval(input).inspect", programs, prelude);
}
