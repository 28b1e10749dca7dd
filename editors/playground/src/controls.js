// The page's controls. They are the browser's own, and so work by keyboard.

/** Strings among `children` become text, never markup. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function capitalised(word) {
  return word[0].toUpperCase() + word.slice(1);
}

/** Fills `group` with a button for each `[value, title]`. Returns what checks one. */
export function radioButtons(group, choices, onChoice) {
  for (const [value, title] of choices) {
    const onchange = () => onChoice(value);
    const input = element("input", { type: "radio", name: group.id, value, onchange });
    group.append(element("label", {}, input, title));
  }
  return (value) => (group.querySelector(`[value="${value}"]`).checked = true);
}

/** Fills `group` with a field for each setting. Returns what shows values in them. */
export function settingFields(group, onChange) {
  const fields = Object.entries(ABOUT.settings).map(([name, schema]) => {
    const { enum: choices, minimum: min, maximum: max, description: title } = schema;
    const field = choices
      ? element("select", {}, ...choices.map((choice) => new Option(choice)))
      : element("input", { type: "number", min, max });
    Object.assign(field, {
      name,
      id: name,
      title,
      oninput: () => onChange(name, field.value),
    });
    const label = element("label", { htmlFor: name }, capitalised(name.replace("-", " ")));
    group.append(element("div", {}, label, field));
    return field;
  });
  return (values, defaults) => {
    for (const field of fields) {
      // An emptied field stands for the default, and its user may be about to type.
      field.placeholder = defaults[field.name];
      field.value = values[field.name];
    }
  };
}

/** Returns what takes back the word "Copied". */
export function copyButton(button, getText, onRefusal) {
  const title = button.textContent;
  const reset = () => (button.textContent = title);
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(getText());
    } catch {
      return onRefusal();
    }
    button.textContent = "Copied";
    setTimeout(reset, 1500);
  };
  return reset;
}
