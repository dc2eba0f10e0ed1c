// Generated files are committed, so that installing grader needs no Node.js.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

/** Writes a generated file. With --check it writes nothing, and a stale file is an error. */
export function keepOrCheck(file, text) {
  if (!process.argv.includes("--check")) writeFileSync(file, text);
  else if (readFileSync(file, "utf8") !== text) {
    console.error(`${basename(file.pathname)} is out of date: run "npm run bundle".`);
    process.exitCode = 1;
  }
}
