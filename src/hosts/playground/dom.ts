// Small builders for the page. Text always goes in as text.

type Tags = HTMLElementTagNameMap;

export function make<K extends keyof Tags>(
  tag: K,
  properties: Partial<Tags[K]> = {},
  ...children: (Node | string)[]
): Tags[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An element that the page's own markup holds. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A control with its name before it. */
export function labeled(name: string, ...controls: HTMLElement[]): HTMLLabelElement {
  return make("label", { className: "control" }, make("span", {}, name), ...controls);
}

/** A checkbox that looks like a button. */
export function toggle(name: string, input: HTMLInputElement): HTMLLabelElement {
  return make("label", { className: "toggle" }, input, make("span", {}, name));
}

/** Replaces the options of a list if they differ, and keeps its choice if that is still among them. */
export function setOptions(select: HTMLSelectElement, names: string[]): void {
  if (names.length === select.length && names.every((name, i) => select.options[i].value === name)) return;
  const chosen = select.value;
  select.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}
