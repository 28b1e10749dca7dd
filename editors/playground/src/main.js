// Puts the page together. `ABOUT` comes from the build: see ../about.js.

import { outlineColours, sourceColours } from "./colours.js";
import { capitalised, copyButton, radioButtons, settingFields } from "./controls.js";
import { Editor } from "./editor.js";
import { problemElement, readProblems } from "./problems.js";
import { Runner } from "./runner.js";
import {
  commandOf,
  firstState,
  fragmentOf,
  readFragment,
  settingsOf,
  VIEWS,
} from "./state.js";

// Browsers refuse to change the address many times a second.
const ADDRESS_DELAY = 400;

const byId = (id) => document.getElementById(id);
const notify = (text) => (byId("notice").textContent = text);
const sample = () => ABOUT.languages[state.language].sample;

let state = firstState();
let addressTimer;

const runner = new Runner(showResult);
const result = new Editor(byId("result"), "Result");
const source = new Editor(byId("source"), "Source", (text) => {
  state.source = text;
  run();
});
const showLanguage = radioButtons(
  byId("languages"),
  Object.keys(ABOUT.languages).map((name) => [name, capitalised(name)]),
  (language) => {
    const isUntouched = state.source === sample() || !state.source.trim();
    state.language = language;
    if (isUntouched) state.source = sample();
    showState();
  },
);
const showView = radioButtons(
  byId("views"),
  Object.entries(VIEWS).map(([name, { title }]) => [name, title]),
  (view) => {
    state.view = view;
    run();
  },
);
const showSettings = settingFields(byId("settings"), (name, value) => {
  state.settings[name] = value;
  if (!value) delete state.settings[name];
  source.configure(editorOptions());
  run();
});

function editorOptions() {
  const { "line-width": width, "indent-width": indent } = settingsOf(state);
  const tabSize = Math.max(1, Math.min(parseInt(indent) || 1, 16));
  return { colours: sourceColours(state.language), ruler: parseInt(width) || 0, tabSize };
}

function showState() {
  showLanguage(state.language);
  showView(state.view);
  showSettings(settingsOf(state), ABOUT.languages[state.language].defaults);
  source.configure(editorOptions());
  source.text = state.source;
  run();
}

function run() {
  const words = commandOf(state);
  byId("command").textContent = ["cstfmt", ...words].join(" ");
  byId("result").ariaBusy = "true";
  runner.run(words, state.source);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(updateAddress, ADDRESS_DELAY);
}

function showResult({ status, stdout, stderr, milliseconds }) {
  const problems = readProblems(stderr);
  source.mark(problems);
  byId("problems").replaceChildren(
    ...problems.map((problem) => problemElement(problem, () => source.goTo(problem))),
  );
  // After an error the last result stays, faded, so that the page does not flash.
  byId("result").classList.toggle("stale", status !== 0);
  byId("copy-result").disabled = status !== 0;
  if (status === 0) {
    const outline = state.view === "formatted" ? {} : { colours: outlineColours, ruler: 0 };
    result.configure({ ...editorOptions(), ...outline });
    result.text = stdout;
    const verdict = stdout === state.source ? "Already formatted" : "Done";
    showStatus("done", `${verdict} · ${Math.ceil(milliseconds)} ms`);
  } else {
    showStatus("failed", "Not formatted");
  }
  byId("result").ariaBusy = "false";
}

function showStatus(kind, text) {
  byId("status").dataset.kind = kind;
  byId("status").textContent = text;
}

function updateAddress() {
  history.replaceState(null, "", fragmentOf(state));
  return location.href;
}

function followAddress() {
  notify("");
  try {
    const linked = location.hash && readFragment(location.hash);
    if (linked) state = linked.state;
    if (linked && linked.version !== ABOUT.version) {
      notify(`This link is from fmt ${linked.version}, whose layout may have differed.`);
    }
  } catch {
    notify("This link could not be read. It may have been cut short.");
  }
  showState();
}

byId("version").textContent = `fmt ${ABOUT.version}`;
byId("load-sample").onclick = () => (source.text = sample());
copyButton(byId("copy-link"), updateAddress, () =>
  notify("The browser refused to copy. The link is in the address bar."),
);
copyButton(
  byId("copy-result"),
  () => result.text,
  () => notify("The browser refused to copy. Select the result and copy it."),
);
addEventListener("hashchange", followAddress);
followAddress();
