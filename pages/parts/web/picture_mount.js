// Puts a picture's viewer on a page, and sends back the clicks and how the picture lies on screen.

const VIEWS = { whole: DotsView, network: NetworkView, matrix: MatrixView };
const LEAST_ROOM = 300; // pixels; a figure that starts lower than this above the fold is scrolled to anyway
const PAUSE = 120; // milliseconds without movement before the server is told

/** Keep --room at the height from the figure's top to the fold, whatever notes and warnings appear above it. */
function watchRoom(figure) {
  const page = document.querySelector("[data-testid=stMain]");
  const observer = new ResizeObserver(() => {
    if (!figure.isConnected) return observer.disconnect();
    const room = Math.floor(innerHeight - figure.getBoundingClientRect().top - page.scrollTop - 10);
    // A frame later, as an observer may not resize what it watches.
    requestAnimationFrame(() => figure.style.setProperty("--room", room < LEAST_ROOM ? "" : `${room}px`));
  });
  for (const part of [page, page?.querySelector("[data-testid=stMainBlockContainer]")]) if (part) observer.observe(part);
}

export default function ({ parentElement, data, setStateValue, setTriggerValue }) {
  const figure = parentElement.querySelector(".drawing");
  const message = JSON.parse(new TextDecoder().decode(data));
  if (!figure.view) watchRoom(figure);
  figure.querySelector(".stage").style.height = message.height ? `${message.height}px` : "";
  figure.classList.toggle("fitted", !message.height);
  figure.view ??= new VIEWS[message.kind](figure);
  const tell = () => {
    const screen = Boolean(message.saving) && JSON.stringify({ layout: message.layout, ...figure.view.screen });
    clearTimeout(figure.timer);
    if (figure.toggleAttribute("data-behind", screen && screen !== message.screen)) {
      figure.timer = setTimeout(() => setStateValue("screen", screen), PAUSE);
    } else if (message.png && message.png.pressed !== window.savedPng) {
      window.savedPng = message.png.pressed;
      savePng(message.png);
    }
  };
  figure.view.onPainted = tell;
  figure.view.show(message, (kind, number) => setTriggerValue("clicked", { kind, number })).then(() => "drawn" in figure.dataset && tell());
}
