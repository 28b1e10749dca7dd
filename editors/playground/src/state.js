// What the page shows, as a command line and as a link.
//
// A state is `{language, view, settings, source}`. `settings` holds only those that the
// user chose, so that the rest follow the language.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";

// What a field for a number can hold. The formatter says if it is out of range.
const NUMBER = /^-?\d*\.?\d+(e[-+]?\d+)?$/i;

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

/** The state in a link, and remarks for its reader. Throws if the link is damaged. */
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
  const remarks = [];
  if (version !== ABOUT.version) {
    remarks.push(`This link is from fmt ${version}, whose layout may have differed.`);
  }
  for (const [key, { enum: choices }] of Object.entries(ABOUT.settings)) {
    const value = fields[key];
    if (!value) continue;
    if (choices ? choices.includes(value) : NUMBER.test(value)) state.settings[key] = value;
    else remarks.push(`The link's ${key}, "${value}", is unknown, so the default is used.`);
  }
  if (code !== undefined) {
    const packed = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
    state.source = strFromU8(inflateSync(strToU8(packed, true)));
  }
  return { state, remarks };
}
