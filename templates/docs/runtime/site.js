// Search, schemas that expand in place, and the reader's choice of theme and language.

const MAX_RESULTS = 30;
const root = document.documentElement;
/** @type {{ schemas: Record<string, string>, searchIndex?: string[][] }} */
const data = Object.assign(globalThis, { schemas: {} });
/** @type {Map<string, Promise<unknown>>} */
const scripts = new Map();

/** @param {string} name */
function load(name) {
  const loading =
    scripts.get(name) ??
    new Promise((onload) => {
      document.head.append(
        Object.assign(document.createElement("script"), { src: `${name}.js`, onload }),
      );
    });
  scripts.set(name, loading);
  return loading;
}

/**
 * Sets a choice, or without a value restores it. Some browsers refuse storage to files.
 * @param {"theme" | "language"} key
 * @param {string} [value]
 */
function choose(key, value) {
  let chosen = value;
  try {
    if (value) localStorage.setItem(key, value);
    chosen ??= localStorage.getItem(key) ?? undefined;
  } catch {}
  if (chosen) root.dataset[key] = chosen;
}

/**
 * @param {string} query
 * @param {HTMLElement} list
 */
function showResults(query, list) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const scored = (data.searchIndex ?? []).flatMap(
    ([title = "", detail = "", href = "", id = ""]) => {
      const [name, all] = [title.toLowerCase(), `${title} ${detail} ${id}`.toLowerCase()];
      if (!words.every((word) => all.includes(word))) return [];
      const rank =
        words.filter((word) => !name.includes(word)).length * 100 + (id ? 0 : 50) + name.length;
      return [{ title, detail, href, rank: name === words.join(" ") ? 0 : rank }];
    },
  );
  const items = scored
    .sort((left, right) => left.rank - right.rank)
    .slice(0, MAX_RESULTS)
    .map(({ title, detail, href }) => {
      const link = Object.assign(document.createElement("a"), { href, textContent: title });
      link.append(Object.assign(document.createElement("small"), { textContent: detail }));
      const item = document.createElement("li");
      item.append(link);
      return item;
    });
  list.replaceChildren(
    ...(items.length
      ? items
      : [Object.assign(document.createElement("li"), { textContent: "Nothing matches." })]),
  );
  list.hidden = words.length === 0;
}

/**
 * @param {HTMLInputElement} box
 * @param {HTMLElement} list
 */
function setUpSearch(box, list) {
  const update = () => load("search").then(() => showResults(box.value, list));
  box.addEventListener("input", update);
  box.addEventListener("focus", update);
  document.addEventListener("click", (event) => {
    list.hidden ||= event.target !== box;
  });
  document.addEventListener("keydown", (event) => {
    /** @type {Element[]} */
    const stops = [box, ...list.querySelectorAll("a")];
    const position = stops.indexOf(document.activeElement ?? root);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next =
      event.key === "/" && position < 0 ? box : step && position >= 0 && stops[position + step];
    if (next instanceof HTMLElement) {
      event.preventDefault();
      next.focus();
    } else if (event.key === "Enter" && position === 0) {
      update().then(() => list.querySelector("a")?.click());
    } else if (event.key === "Escape") {
      list.hidden = true;
    }
  });
}

choose("theme");
choose("language");

document.addEventListener("DOMContentLoaded", () => {
  const [box, list] = ["search-box", "search-results"].map((id) => document.getElementById(id));
  if (box instanceof HTMLInputElement && list) setUpSearch(box, list);
  if (matchMedia("(max-width: 50rem)").matches)
    document.querySelector("nav details")?.removeAttribute("open");
});

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  if (target.id === "theme-switch") {
    const isDark = root.dataset.theme
      ? root.dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    choose("theme", isDark ? "light" : "dark");
  } else {
    // Every sample on the page changes its height, and the one that was clicked should stay put.
    const before = target.getBoundingClientRect().top;
    choose("language", target.dataset.language);
    scrollBy(0, target.getBoundingClientRect().top - before);
  }
});

document.addEventListener(
  "toggle",
  async ({ target }) => {
    if (!(target instanceof HTMLDetailsElement) || !target.open) return;
    const { page, schema } = target.dataset;
    if (!page || !schema) return;
    await load(page);
    if (target.children.length === 1)
      target.insertAdjacentHTML("beforeend", `<div>${data.schemas[schema]}</div>`);
  },
  true,
);
