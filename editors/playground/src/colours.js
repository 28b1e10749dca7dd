// Colours for the editors. They are only a reading aid, so a rough cut of words will do.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter } from "@lezer/highlight";

export const colouring = syntaxHighlighting(classHighlighter);

const STRING = /^"(\\.|[^"\\])*"|^'(\\.[^']*|[^'\\])'/;

export function sourceColours(language) {
  const keywords = new Set(ABOUT.languages[language].keywords);
  const isFuthark = language === "futhark";
  return StreamLanguage.define({
    languageData: { commentTokens: { line: isFuthark ? "--" : "//" } },
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (language === "c0" && stream.match(/^(\/[/*]@|@\*\/)/)) return "meta";
      if (state.inComment || (!isFuthark && stream.match("/*"))) {
        state.inComment = !stream.match(/^.*?\*\//);
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(isFuthark ? /^--.*/ : /^\/\/.*/)) return "comment";
      if (stream.match(STRING)) return "string";
      if (stream.match(/^\d\w*(\.\d\w*)?/)) return "number";
      if (stream.match(/^\w[\w']*/))
        return keywords.has(stream.current()) ? "keyword" : null;
      stream.next();
      return null;
    },
  });
}

/** For the outlines of `--dump-tree` and `--dump-document`. */
export const outlineColours = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^'(\\.|[^'\\])*'|^"(\\.|[^"\\])*"/)) return "string";
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^[A-Z_]+\b/)) return "number";
    if (stream.match(/^\w+:/)) return "meta";
    if (stream.match(/^\w+/)) return "keyword";
    stream.next();
    return null;
  },
});
