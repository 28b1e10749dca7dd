// Puts the page together. `ABOUT` comes from the build: see ../about.js.

import { outlineColours, sourceColours } from "./colours.js";
import { capitalised, copyButton, radioButtons, settingFields } from "./controls.js";
import { Editor } from "./editor.js";
import { Loading } from "./loading.js";
import { offerElement, problemElement, readProblems } from "./problems.js";
import { Result } from "./result.js";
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
// The `{source, language}` that "Load sample" replaced, for as long as a sample is shown.
let replaced;

const loading = new Loading(byId("loading"), showStatus, () => runner.restart());
const runner = new Runner(loading);
const result = new Result(byId("result"), "Result");
const source = new Editor(byId("source"), "Source", hearEdit);
const showLanguage = radioButtons(
  byId("languages"),
  Object.keys(ABOUT.languages).map((name) => [name, capitalised(name)]),
  chooseLanguage,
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

function hearEdit(text, isAllNew) {
  if (isAllNew) result.forgetPlace();
  // `showState` made this edit, and not the user.
  if (text === state.source) return;
  state.source = text;
  const language = text === replaced?.source ? replaced.language : state.language;
  offerUndo(undefined);
  if (language === state.language) return run();
  state.language = language;
  showState();
}

function offerUndo(own) {
  replaced = own;
  byId("undo-sample").hidden = !own;
}

function chooseLanguage(language) {
  const isUntouched = state.source === sample() || !state.source.trim();
  if (replaced) {
    // So that the user's code stays one step away.
    state.source = replaced.source;
    source.undo();
  }
  state.language = language;
  if (isUntouched) state.source = sample();
  showState();
}

function loadSample() {
  if (state.source === sample()) return;
  offerUndo({ source: state.source, language: state.language });
  state.source = sample();
  showState();
  // So that Ctrl+Z reaches it. On a phone this would raise the keyboard.
  if (matchMedia("(pointer: coarse)").matches) return;
  source.focus();
}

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
  source.replace(state.source);
  run();
}

async function run() {
  const words = commandOf(state);
  byId("command").textContent = ["cstfmt", ...words].join(" ");
  notify("");
  showWork();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(updateAddress, ADDRESS_DELAY);
  const outcome = await runner.run(words, state.source);
  if (!outcome) return;
  const problems = readProblems(outcome.stderr);
  showResult(outcome, problems);
  if (outcome.status !== 0 && problems.some(({ line }) => line)) offerLanguages();
}

/** The last result stays, labelled, so that the page does not flash. */
function showWork() {
  byId("result").ariaBusy = "true";
  byId("copy-result").disabled = true;
  forgetCopy();
  labelResult("Out of date: formatting…");
  if (!loading.isShown) showStatus("waiting", "Formatting…");
}

function labelResult(text) {
  byId("stale").textContent = result.text && text;
  byId("result").classList.toggle("stale", Boolean(text));
}

async function offerLanguages() {
  for (const language of Object.keys(ABOUT.languages)) {
    if (language === state.language) continue;
    const outcome = await runner.run(commandOf(firstState(language)), state.source);
    if (!outcome) return;
    if (outcome.status !== 0) continue;
    const offer = offerElement(capitalised(language), () => chooseLanguage(language));
    byId("problems").insertBefore(
      offer,
      byId("problems").querySelector(":not(.offer).problem"),
    );
  }
}

function showResult({ status, stdout, milliseconds }, problems) {
  source.mark(problems);
  byId("problems").replaceChildren(
    ...problems.map((problem) => problemElement(problem, () => source.goTo(problem))),
  );
  labelResult(status === 0 ? "" : "Out of date: this is from before the error");
  byId("copy-result").disabled = status !== 0;
  if (status === 0) {
    const outline = state.view === "formatted" ? {} : { colours: outlineColours, ruler: 0 };
    result.configure({ ...editorOptions(), ...outline });
    result.show(stdout, state.source, state.view !== "formatted");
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

function follow(link) {
  const remarks = [];
  try {
    // A link that ends at its `#` has an empty hash too.
    if (link.includes("#")) {
      const linked = readFragment(new URL(link).hash);
      state = linked.state;
      offerUndo(undefined);
      remarks.push(...linked.remarks);
    }
  } catch {
    remarks.push(
      "This link could not be read. It may have been cut short. The code below is not the link's.",
    );
  }
  showState();
  notify(remarks.join(" "));
}

byId("version").textContent = `fmt ${ABOUT.version}`;
byId("load-sample").onclick = loadSample;
byId("undo-sample").onclick = () => {
  source.undo();
  byId("load-sample").focus();
};
copyButton(byId("copy-link"), updateAddress, () =>
  notify("The browser refused to copy. The link is in the address bar."),
);
const forgetCopy = copyButton(
  byId("copy-result"),
  () => result.text,
  () => notify("The browser refused to copy. Select the result and copy it."),
);
// Not `location`, which `updateAddress` may have changed again by the time of the event.
addEventListener("hashchange", ({ newURL }) => follow(newURL));
follow(location.href);
