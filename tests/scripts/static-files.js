// Lets a test import a script as "static/NAME.js", and scripts import each other as they do when served side by side.
import { existsSync, readdirSync } from "node:fs";
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

const web = new URL("../../grader/web/", import.meta.url);
const folders = ["static/", ...readdirSync(web).map((feature) => `${feature}/static/`)];

export function resolve(specifier, context, next) {
  const name = specifier.match(/^(?:static|\.)\/([\w-]+\.js)$/)?.[1];
  const found = name && folders.map((folder) => new URL(folder + name, web)).find(existsSync);
  return next(found ? found.href : specifier, context);
}

if (isMainThread) register(import.meta.url);
