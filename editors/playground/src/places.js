// The reader's place in a result, which is the same in every view and under every setting.
//
// A place counts the characters of the source that come before it and are not blank.

import { sharedEnds, squeezed } from "../../bridge/changes.js";

// The start of a token in an outline, such as `NAME 'x'`, up to any escape.
const TOKEN = /^\s*(?:\w+ )?(?:'([^'\\]*)|"([^"\\]*))/;

/** The place of each line of formatted code. */
export function placesInCode(text) {
  let place = 0;
  return text.split("\n").map((line) => {
    const start = place;
    place += squeezed(line).length;
    return start;
  });
}

/** The place of each line of an outline of `source`. One with no token has the next's. */
export function placesInOutline(text, source) {
  const code = squeezed(source);
  let place = 0;
  return text.split("\n").map((line) => {
    const [, single, double] = TOKEN.exec(line) ?? [];
    const token = squeezed(single ?? double ?? "");
    // It is sought, since the layout document leaves comments out.
    const start = Math.max(place, code.indexOf(token, place));
    place = start + token.length;
    return start;
  });
}

/** The number of the line that holds a place. */
export function lineAt(place, places) {
  return places.findLastIndex((start) => start <= place) + 1 || 1;
}

/** Where a place in the source `old` is in its edited form. */
export function afterEdit(place, old, source) {
  const [before, after] = [squeezed(old), squeezed(source)];
  const { head, tail } = sharedEnds(before, after);
  const follows = place > head && place >= before.length - tail;
  return follows ? place + after.length - before.length : place;
}
