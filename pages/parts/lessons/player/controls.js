// The player's buttons, sliders and keys.

const DIAL_NAMES = { step: "Step", alpha: "α", eps: "ε", p: "p", r: "r", newcomer: "Newcomer" };

function button(onClick, attributes, ...children) {
  const click = (event) => {
    // After a click with the mouse, Space should play and not press this button again.
    if (event.detail) event.currentTarget.blur();
    onClick();
  };
  return html("button", { type: "button", click, ...attributes }, children);
}

/** `icon` is a name in the font of icons that Streamlit serves. */
function iconButton(name, icon, key, onClick) {
  return button(onClick, { class: "icon", "aria-label": name, title: `${name} (${key})` }, icon);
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
  const tabs = html("div", { role: "tablist" }, player.lesson.topics.map(tab));
  const fullScreen = iconButton("Full screen", "fullscreen", "F", () => player.toggleFullScreen());
  return html("div", { class: "top" }, tabs, document.fullscreenEnabled && fullScreen);
}

/** `reset` is the button of a view that the class can change by hand. */
function bottomBar(player, reset) {
  const { frames, step, epsilons, epsilon, screen } = player;
  const [name, icon] = player.timer ? ["Pause", "pause"] : ["Play", "play_arrow"];
  const dial = DIAL_NAMES[screen.dial];
  return html(
    "div",
    { class: "controls" },
    iconButton("Back", "chevron_left", "Page Up", () => player.back()),
    frames.length ? iconButton(name, icon, "Space", () => player.togglePlaying()) : reset,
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
