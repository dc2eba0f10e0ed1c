// Finds a script by its name alone, as the server does: all `static` folders are served side by side.
import { readdirSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const web = fileURLToPath(new URL("../grader/web/", import.meta.url));
const files = readdirSync(web, { recursive: true }).filter((path) => path.split(sep).includes("static"));

/** The path of each file, by its name. */
export const staticFiles = new Map(files.map((path) => [basename(path), join(web, path)]));
