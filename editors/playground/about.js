// What the page must know before Python has started. The build asks the command for it.

import fs from "node:fs";
import path from "node:path";
import { loadFormatter } from "../bridge/bridge.js";
import { EDITORS } from "../bridge/build.js";

const SAMPLES = path.join(EDITORS, "playground", "samples");
const GRAMMARS = path.join(EDITORS, "..", "cst", "languages");

export async function about(runtime) {
  const { runOnText } = await loadFormatter(runtime, fs.promises.readFile);
  function ask(...words) {
    const { status, stdout, stderr } = runOnText(words, "");
    if (status !== 0) throw new Error(stderr);
    return stdout;
  }

  const languages = {};
  for (const file of fs.readdirSync(SAMPLES).sort()) {
    const { name } = path.parse(file);
    languages[name] = {
      sample: fs.readFileSync(path.join(SAMPLES, file), "utf8"),
      defaults: settingsIn(ask("--isolated", "--show-config", file)),
      keywords: keywordsOf(name),
    };
  }
  const help = ask("--help");
  const choicesOf = (key) => help.match(`--${key} {(.*?)}`)?.[1].split(",") ?? null;
  const keys = Object.keys(Object.values(languages)[0].defaults);
  return {
    version: ask("--version").split(" ")[1],
    languages,
    // A setting without choices is a number.
    settings: Object.fromEntries(keys.map((key) => [key, { choices: choicesOf(key) }])),
  };
}

function settingsIn(toml) {
  const lines = [...toml.matchAll(/^([\w-]+) = "?(\w+)/gm)];
  return Object.fromEntries(lines.map(([, key, value]) => [key, value]));
}

function keywordsOf(language) {
  const grammar = fs.readFileSync(path.join(GRAMMARS, `${language}.peg`), "utf8");
  return [...new Set(grammar.match(/(?<=")[a-z]\w*(?=")/g))];
}
