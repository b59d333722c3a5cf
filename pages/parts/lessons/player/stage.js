// The stage: the panels that a view asks for, side by side or, on a phone, stacked.

const VIEWS = {}; // by the name that a screen gives; the files after this one add theirs
const KEY_SIGNS = { ring: "○", square: "■", stroke: "–", none: "" };

/** `key` lists [classes, meaning] pairs. The sign is a dot, unless the first class names another. */
function keyOf(key = []) {
  const sign = (kind) => html("i", { class: kind }, KEY_SIGNS[kind.split(" ")[0]] ?? "●");
  const entries = key.map(([kind, meaning]) => html("span", {}, sign(kind), meaning));
  return key.length > 0 && html("div", { class: "key" }, entries);
}

/** A screen's pseudocode, or the chain of its argument, in which a line appears only when it is reached. */
function listing({ lines, claim }, { screen, frames }) {
  const code = claim ? frames.map((frame) => frame.claim) : screen.code;
  const row = (text, i) => {
    const kind = claim && i > Math.max(...lines) ? "unreached" : "";
    const indented = html("span", { style: `margin-left: ${text.search(/\S/) / 2}em` }, text.trim());
    return html("li", { class: kind, "aria-current": lines.includes(i) ? "step" : undefined }, indented);
  };
  return html("ol", { class: "code", "aria-label": claim ? "Argument" : "Pseudocode" }, code.map(row));
}

/**
 * A panel has a `body`, and may have the screen's `code` and a `title` above it, and a `key` or a `note` below.
 * `grow` is its share of the width. On a phone `tall` is its least height, in em, or 0 to leave it out; of three
 * panels, the first two share a row.
 */
function stageOf(panels, frame, player) {
  const shown = panels.filter(({ tall }) => !player.isNarrow || tall !== 0);
  const rows = shown.slice(-2).map(({ tall = 10 }) => `minmax(${tall}em, ${tall}fr)`);
  const panel = ({ grow = 1, code, title, body, key, note }, i) =>
    html(
      "div",
      { class: "panel", style: `flex-grow: ${grow}; grid-column: span ${shown.length === 3 && i < 2 ? 1 : 2}` },
      code && listing(frame, player),
      title && html("h3", {}, title),
      html("div", { class: "body" }, body),
      keyOf(key),
      note && html("div", { class: "note" }, note),
    );
  return html("div", { class: "stage", style: `--rows: ${rows.join(" ")}` }, shown.map(panel));
}
