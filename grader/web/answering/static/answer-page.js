// Every script that the answer page always needs. The page loads them as one file: see tools/bundles.js.
import "./answer.js";
import "./exercise.js";
import "./formula-sheet.js";
import "./hints.js";
