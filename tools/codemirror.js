// Bundles the parts of CodeMirror that the template editor uses, and gathers the licence of each package in them.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { keepOrCheck } from "./generated.js";

const root = new URL("../", import.meta.url);
const vendor = new URL("grader/web/editor/static/vendor/", root);

const { outputFiles, metafile } = await build({
  stdin: { contents: readFileSync(new URL("codemirror.d.ts", vendor), "utf8"), resolveDir: fileURLToPath(root) },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
  banner: { js: '// CodeMirror 6: see codemirror-LICENSES.txt. "npm run bundle" makes this file.' },
  preserveSymlinks: true,
  metafile: true,
  write: false,
});

function licenceOf(name) {
  const read = (file) => readFileSync(new URL(`node_modules/${name}/${file}`, root), "utf8");
  return `${name} ${JSON.parse(read("package.json")).version}\n\n${read("LICENSE").trim()}\n`;
}

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/g) ?? [],
);
const licences = [...new Set(packages)].sort().map(licenceOf);
keepOrCheck(new URL("codemirror.js", vendor), outputFiles[0].text);
keepOrCheck(new URL("codemirror-LICENSES.txt", vendor), licences.join(`\n${"-".repeat(80)}\n\n`));
