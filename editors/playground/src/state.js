// What the page shows, as a command line and as a link.
//
// A state is `{language, view, settings, source}`. `settings` holds only those that the
// user chose, so that the rest follow the language.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";

export const VIEWS = {
  formatted: { title: "Formatted", flags: [] },
  tree: { title: "Tree", flags: ["--dump-tree"] },
  document: { title: "Layout document", flags: ["--dump-document"] },
};

export function firstState(language = "dafny") {
  const source = ABOUT.languages[language].sample;
  return { language, view: "formatted", settings: {}, source };
}

export function settingsOf({ language, settings }) {
  return { ...ABOUT.languages[language].defaults, ...settings };
}

export function commandOf({ language, view, settings }) {
  const flags = Object.entries(settings).map(([key, value]) => `--${key}=${value}`);
  return ["-", `--language=${language}`, ...flags, ...VIEWS[view].flags];
}

/** The part of a link after `#`, which a browser sends to no server. */
export function fragmentOf({ language, view, settings, source }) {
  const packed = btoa(strFromU8(deflateSync(strToU8(source)), true));
  const code = packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const { version } = ABOUT;
  return `#${new URLSearchParams({ version, language, view, ...settings, code })}`;
}

/** The state in a link, and the version that made it. Throws if the link is damaged. */
export function readFragment(fragment) {
  const fields = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  const { version = ABOUT.version, language, view = "formatted", code } = fields;
  if (!Object.hasOwn(ABOUT.languages, language) || !Object.hasOwn(VIEWS, view)) {
    throw new Error("unknown language or view");
  }
  // The page writes the version first and the code last. With neither, it is the sample.
  if (code === "" || (code === undefined && "version" in fields)) {
    throw new Error("the code is missing");
  }
  const state = { ...firstState(language), view };
  for (const key in ABOUT.settings) {
    if (fields[key]) state.settings[key] = fields[key];
  }
  if (code !== undefined) {
    const packed = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
    state.source = strFromU8(inflateSync(strToU8(packed, true)));
  }
  return { state, version };
}
