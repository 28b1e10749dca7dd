// What the page must know before Python has started. The build asks the command for it.

import fs from "node:fs";
import path from "node:path";
import { EDITORS } from "../bridge/build.js";

const SAMPLES = path.join(EDITORS, "playground", "samples");
const GRAMMARS = path.join(EDITORS, "..", "cst", "languages");

/** `settings` has each one's JSON schema, and `sizes` the bytes of the runtime's files. */
export function about({ folder, version, ask }) {
  const languages = {};
  for (const file of fs.readdirSync(SAMPLES).sort()) {
    const { name } = path.parse(file);
    languages[name] = {
      sample: fs.readFileSync(path.join(SAMPLES, file), "utf8"),
      defaults: settingsIn(ask("--isolated", "--show-config", file)),
      keywords: keywordsOf(name),
    };
  }
  const schema = JSON.parse(ask("--schema"));
  const settings = schema.properties[Object.keys(languages)[0]].properties;
  const sizeOf = (name) => [name, fs.statSync(path.join(folder, name)).size];
  const sizes = Object.fromEntries(fs.readdirSync(folder).map(sizeOf));
  return { version, languages, settings, sizes };
}

function settingsIn(toml) {
  const lines = [...toml.matchAll(/^([\w-]+) = "?(\w+)/gm)];
  return Object.fromEntries(lines.map(([, key, value]) => [key, value]));
}

function keywordsOf(language) {
  const grammar = fs.readFileSync(path.join(GRAMMARS, `${language}.peg`), "utf8");
  return [...new Set(grammar.match(/(?<=")[a-z]\w*(?=")/g))];
}
