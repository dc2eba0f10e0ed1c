// Lets a test import a script as "static/NAME.js", and scripts import each other as they do when served side by side.
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { staticFiles } from "../../tools/static-files.js";

export function resolve(specifier, context, next) {
  const found = staticFiles.get(specifier.match(/^(?:static|\.)\/([\w-]+\.js)$/)?.[1]);
  return next(found ? pathToFileURL(found).href : specifier, context);
}

if (isMainThread) register(import.meta.url);
