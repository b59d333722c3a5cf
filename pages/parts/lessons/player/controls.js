// The player's buttons, sliders and keys.

const ICONS = {
  Back: "M15 4l2 2-6 6 6 6-2 2-8-8z",
  Play: "M7 4v16l13-8z",
  Pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  "Full screen": "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
};
const DIAL_NAMES = { step: "Step", alpha: "α", eps: "ε", p: "p", r: "r", newcomer: "Newcomer" };
const KEY_HINTS = { Back: "Page Up", Play: "Space", Pause: "Space", "Full screen": "F" };

function button(onClick, attributes, ...children) {
  const click = (event) => {
    // After a click with the mouse, Space should play and not press this button again.
    if (event.detail) event.currentTarget.blur();
    onClick();
  };
  return html("button", { type: "button", click, ...attributes }, children);
}

function iconButton(name, onClick) {
  const icon = svg("svg", { viewBox: "0 0 24 24" }, svg("path", { d: ICONS[name] }));
  return button(onClick, { class: "icon", "aria-label": name, title: `${name} (${KEY_HINTS[name]})` }, icon);
}

/** A slider over positions 0, 1, 2..., with its reading above it. */
function slider(name, value, count, text, onMove) {
  const input = (event) => onMove(event.target.valueAsNumber);
  const range = { type: "range", max: count - 1, value, "aria-label": name, "aria-valuetext": text, input };
  return html("div", { class: "slider" }, html("output", {}, text), html("input", range));
}

function topBar(player) {
  const tab = ({ title }, i) => {
    const attributes = { role: "tab", title, "aria-label": title, "aria-selected": i === player.position };
    return button(() => player.open(i), attributes, html("b", {}, i + 1), html("span", {}, title));
  };
  const fullScreen = document.fullscreenEnabled && iconButton("Full screen", () => player.toggleFullScreen());
  return html("div", { class: "top" }, html("div", { role: "tablist" }, player.lesson.topics.map(tab)), fullScreen);
}

/** `reset` is the button of a view that the class can change by hand. */
function bottomBar(player, reset) {
  const { frames, step, epsilons, epsilon, screen } = player;
  const dial = DIAL_NAMES[screen.dial];
  return html(
    "div",
    { class: "controls" },
    iconButton("Back", () => player.back()),
    frames.length ? iconButton(player.timer ? "Pause" : "Play", () => player.togglePlaying()) : reset,
    frames.length > 0 && slider(dial, step, frames.length, frames[step].label, (to) => player.scrub(to)),
    epsilon && slider("ε", player.epsilonPosition, epsilons.length, `ε = ${epsilon}`, (to) => player.chooseEpsilon(to)),
    button(() => player.next(), { class: "next primary", title: "Page Down" }, `${player.upcoming().label} →`),
  );
}

/** What a key press should do, or nothing if the focused element has its own use for it. */
function actionOf(event, player) {
  const [target] = event.composedPath();
  if (event.ctrlKey || event.metaKey || event.altKey || target.matches?.("textarea, [aria-expanded=true]")) return null;
  // A clicker sends these, wherever the teacher has left the focus.
  if (event.key === "PageDown") return player.screen && (() => player.next());
  if (event.key === "PageUp") return player.screen && (() => player.back());
  if (event.defaultPrevented || target.matches?.("input:not([type=range]), [role=option], [role=listbox]")) return null;
  if (event.key === " " && target.matches?.("button, a, summary, [type=checkbox], [role=button]")) return null;
  if (/^(Arrow|Home|End)/.test(event.key) && target.matches?.("[type=range]")) return null;
  if (/^[1-9]$/.test(event.key)) return () => player.open(Number(event.key) - 1);
  if (!player.screen) return null;
  return {
    " ": () => player.togglePlaying(),
    ArrowLeft: () => player.scrub(player.step - 1),
    ArrowRight: () => (player.quiz.guess ? player.answer(null) : player.stepTo(player.step + 1)),
    Home: () => player.rewind(),
    End: () => player.scrub(Infinity),
    ArrowUp: player.epsilon && (() => player.chooseEpsilon(player.epsilonPosition + 1)),
    ArrowDown: player.epsilon && (() => player.chooseEpsilon(player.epsilonPosition - 1)),
    "-": () => player.changeSpeed(-1),
    "+": () => player.changeSpeed(1),
    f: () => player.toggleFullScreen(),
  }[event.key];
}
