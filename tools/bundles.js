// Joins the scripts that a whole class asks for in the same minute, since each request costs the server a millisecond.
// The bundles are committed, so that installing grader needs no Node.js. With --check, a stale one is an error.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { staticFiles } from "./static-files.js";

const ENTRIES = ["answer-page.js", "countdown.js"];
const sideBySide = {
  name: "side-by-side",
  setup: (builder) => builder.onResolve({ filter: /^\.\// }, ({ path }) => ({ path: staticFiles.get(basename(path)) })),
};

for (const entry of ENTRIES) {
  const { outputFiles } = await build({
    entryPoints: [staticFiles.get(entry)],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2023",
    banner: { js: `// "npm run bundle" makes this file from ${entry}.` },
    plugins: [sideBySide],
    write: false,
  });
  const bundle = new URL(`../grader/web/static/bundles/${entry.replace(".js", ".min.js")}`, import.meta.url);
  if (!process.argv.includes("--check")) writeFileSync(bundle, outputFiles[0].text);
  else if (readFileSync(bundle, "utf8") !== outputFiles[0].text) {
    console.error(`The bundle of ${entry} is out of date: run "npm run bundle".`);
    process.exitCode = 1;
  }
}
