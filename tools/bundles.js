// Joins the scripts that a whole class asks for in the same minute, since each request costs the server a millisecond.
import { basename } from "node:path";
import { build } from "esbuild";
import { keepOrCheck } from "./generated.js";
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
  keepOrCheck(bundle, outputFiles[0].text);
}
