// Small changes between two texts. An editor keeps its reader's place, and the selection,
// only in text that a change leaves alone.

/** Formatting changes only blanks. Any other pair of texts gets a single change. */
export function changesBetween(old, text) {
  if (squeezed(old) !== squeezed(text)) return [trimmed(0, old, text)];
  const changes = [];
  const gapAt = (each, from) => each.slice(from, firstMatch(/\S|$/g, each, from));
  for (let [from, at] = [0, 0]; from <= old.length; from++, at++) {
    if (old[from] === text[at] && old[from]?.trim()) continue;
    const [before, after] = [gapAt(old, from), gapAt(text, at)];
    if (before !== after) changes.push(trimmed(from, before, after));
    from += before.length;
    at += after.length;
  }
  return changes;
}

export function squeezed(text) {
  return text.replace(/\s+/g, "");
}

/** How many characters two texts share at their start, and then at their end. */
export function sharedEnds(old, text) {
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { head, tail };
}

function firstMatch(pattern, text, from) {
  pattern.lastIndex = from;
  return pattern.exec(text).index;
}

/** Replaces `old`, which starts at `from`, but for the ends that it shares with `text`. */
function trimmed(from, old, text) {
  const { head, tail } = sharedEnds(old, text);
  const insert = text.slice(head, text.length - tail);
  return { from: from + head, to: from + old.length - tail, insert };
}
