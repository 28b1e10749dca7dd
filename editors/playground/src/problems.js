// The command's errors and warnings, as it prints them.

import { element } from "./controls.js";

// A message starts at the margin, and its excerpt and notes are indented below it.
const HEADING = /^\S+?(?::(\d+):(\d+))?: (error|warning): (.*)/;

/** Each is `{severity, line, column, message, details}`; a `line` of 0 is no place. */
export function readProblems(stderr) {
  const problems = [];
  for (const text of stderr.split("\n").filter(Boolean)) {
    const heading = HEADING.exec(text);
    if (heading || !problems.length) {
      const [, line = 0, column = 1, severity = "error", message = text] = heading ?? [];
      problems.push({ severity, line: +line, column: +column, message, details: [] });
    } else if (!text.startsWith("Try `cstfmt --help`")) {
      problems.at(-1).details.push(text);
    }
  }
  return problems;
}

/** An offer to read the source as another language. */
export function offerElement(title, onclick) {
  const button = element("button", { onclick }, `Switch to ${title}`);
  const words = element("span", {}, `This is valid ${title}. `);
  return element("div", { className: "problem offer" }, element("p", {}, words, button));
}

export function problemElement(problem, goTo) {
  const { severity, line, column, message, details } = problem;
  const place = { textContent: `Line ${line}:${column}`, onclick: () => goTo(problem) };
  return element(
    "div",
    { className: `problem ${severity}` },
    element(
      "p",
      {},
      element("strong", {}, severity),
      ...(line ? [element("button", place)] : []),
      element("span", {}, message),
    ),
    ...(details.length ? [element("pre", {}, details.join("\n"))] : []),
  );
}
