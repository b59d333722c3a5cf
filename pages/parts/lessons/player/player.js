// The player. The server sends one screen at a time, with all its frames, and hears only of a change of screen.

const NARROW_WIDTH = 720; // below this the panels are stacked
const SPEEDS = ["0.5", "1", "2", "4"];
const ADDRESS_DELAY_MS = 150; // browsers refuse to rewrite the address many times a second

/**
 * `state` holds what the address holds, all as text: the screen's dial, eps, quiz, speed and what a view keeps there.
 * A view, from VIEWS, turns a frame into a list of panels. It may give them as `panels`, beside a `key` for
 * them all, a `caption` in the place of the frame's, a `reset` button, and the `secret` that it keeps until Next.
 */
class Player {
  constructor(parent, lesson, { ask, ...state }, tell) {
    Object.assign(this, { lesson, tell, state, quiz: new Quiz(), screens: new Map() });
    this.page = location.pathname;
    this.position = lesson.topics.findIndex(({ name }) => name === lesson.screen.name);
    this.root = parent.appendChild(Object.assign(document.createElement("div"), { className: "lesson" }));

    this.onKey = (event) => {
      const action = this.root.isConnected && actionOf(event, this);
      if (!action) return;
      event.preventDefault();
      action();
    };
    document.addEventListener("keydown", this.onKey);
    this.screens.set(lesson.screen.name, lesson.screen);
    // A link to one frame shows that frame, unless it was copied while a question waited.
    if (ask || ![lesson.screen.dial, "reveal", "small", "large"].some((name) => state[name])) this.ask();
    this.build();
    // What lies above the lesson grows and shrinks with the window's width, and with notes.
    this.sizeWatch = new ResizeObserver(() => requestAnimationFrame(() => this.size !== this.fit() && this.build()));
    this.sizeWatch.observe(this.root);
    this.sizeWatch.observe(document.querySelector("[data-testid=stMainBlockContainer]") ?? document.body);
  }

  close() {
    document.removeEventListener("keydown", this.onKey);
    this.sizeWatch.disconnect();
    this.pause();
    clearTimeout(this.addressTimer);
    this.root.remove();
  }

  /** Takes in what the server sent. If that is not the open screen, a message to it was overtaken. */
  receive(screen) {
    const { name } = this.lesson.topics[this.position];
    const wasAwaited = screen.name === name && !this.screen;
    if (!this.screens.has(screen.name)) this.screens.set(screen.name, screen);
    if (screen.name !== name) this.tell("open", name);
    if (!wasAwaited) return;
    this.ask();
    this.build();
  }

  /** Nothing while it is on its way from the server. */
  get screen() {
    return this.screens.get(this.lesson.topics[this.position].name);
  }

  setting(name) {
    return this.state[name] ?? this.screen.opens_at[name];
  }

  get epsilon() {
    return this.epsilons.length > 1 ? this.setting("eps") : "";
  }

  get epsilons() {
    return Object.keys(this.screen.runs).sort((a, b) => a - b);
  }

  get epsilonPosition() {
    return this.epsilons.indexOf(this.epsilon);
  }

  get frames() {
    return this.screen.runs[this.epsilon];
  }

  get step() {
    const wanted = this.setting(this.screen.dial);
    return Math.max(
      this.frames.findIndex(({ at }) => at === wanted),
      0,
    );
  }

  get isNarrow() {
    return this.root.clientWidth < NARROW_WIDTH;
  }

  /** Makes the lesson as tall as the rest of the window, and gives its size. */
  fit() {
    const { root } = this;
    const top = root.getBoundingClientRect().top + (document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0);
    if (!document.fullscreenElement) root.style.setProperty("--top", `${top}px`);
    return `${root.clientWidth} ${root.clientHeight}`;
  }

  /** Lays out the present screen. This is the only moment at which vertices are placed. */
  build() {
    const { root } = this;
    this.size = this.fit();
    // Streamlit can call while the lesson is off the page, where nothing has a size. Its return calls this again.
    if (!root.clientWidth) return;
    this.pointed = null;
    root.classList.toggle("narrow", this.isNarrow);
    if (this.screen) root.querySelector(".stage")?.replaceChildren();
    this.show();
    const tabs = root.querySelector("[role=tablist]");
    tabs.classList.remove("numbered");
    tabs.classList.toggle("numbered", tabs.scrollWidth > tabs.clientWidth);
    this.size = this.fit(); // on a phone, a tall drawing makes the lesson grow
  }

  /** While a screen is on its way, the last one stays, faded. */
  show() {
    const { root, screen } = this;
    if (screen) this.parts = this.describe();
    paint(root, topBar(this), this.parts, palette(this.lesson.colours));
    root.ariaBusy = !screen;
    for (const part of root.querySelectorAll(".top ~ *")) part.inert = !screen;
    if (screen) root.querySelectorAll(".body > svg").forEach(drawFigure);
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => this.writeAddress(), ADDRESS_DELAY_MS);
  }

  describe() {
    const { screen, quiz } = this;
    const frame = quiz.veiled(this.frames[this.step] ?? {});
    const view = VIEWS[screen.view](frame, screen, this);
    this.secret = view.secret;
    return [
      html("p", { class: "idea" }, screen.text),
      stageOf(view.panels ?? view, frame, this),
      keyOf(view.key),
      quiz.talk(view.caption || frame.caption, (answer) => this.answer(answer)),
      bottomBar(this, view.reset),
    ];
  }

  /** The attributes that make an element report `what` as `pointed`, while the pointer is on it. */
  pointing(what) {
    const point = (pointed) => () => {
      this.pointed = pointed;
      this.show();
    };
    return { pointerenter: point(what), pointerleave: point(null) };
  }

  /** The browser writes it, so that stepping needs no server. */
  writeAddress() {
    if (!this.screen || location.pathname !== this.page) return;
    const { lesson, position, screen, state, quiz } = this;
    const ask = quiz.guess && state[screen.dial] && "1";
    const values = Object.entries({ ...lesson.address, screen: position && screen.name, ...state, ask });
    history.replaceState(history.state, "", `?${new URLSearchParams(values.filter(([, value]) => value))}`);
  }

  set(changes) {
    Object.assign(this.state, changes);
    this.show();
  }

  /** What Next does: it goes through all that this screen has to say, and only then on to the next. */
  upcoming() {
    const { frames, step, position, lesson } = this;
    const stop = frames.findIndex((frame, i) => i > step && frame.stop);
    if (this.quiz.guess) return { label: "Answer", go: () => this.answer(null) };
    if (this.secret && !this.state.reveal) return { label: `Show ${this.secret}`, go: () => this.set({ reveal: "1" }) };
    if (stop >= 0) return { label: "Next", go: () => this.stepTo(stop) };
    if (position < lesson.topics.length - 1) return { label: "Go on", go: () => this.open(position + 1) };
    return { label: this.isNarrow ? "Go on" : `Go on to ${lesson.onward}`, go: () => this.tell("leave", true) };
  }

  next() {
    this.pause();
    this.upcoming().go();
  }

  back() {
    const { frames, step } = this;
    const stop = frames.findLastIndex((frame, i) => i < step && frame.stop);
    if (this.state.reveal) this.set({ reveal: undefined });
    else if (stop >= 0) this.scrub(stop);
    else if (this.position) {
      this.open(this.position - 1);
      const last = this.screen && this.frames.findLastIndex((frame) => frame.stop);
      if (last > 0) this.scrub(last); // where Next left it
    }
  }

  /** Each screen opens where it has most to show. Only ε, a picked group and the class's preferences go along. */
  open(position) {
    const [from, to] = [this.position, position].map((i) => this.lesson.topics[i]);
    if (!to || to === from) return;
    this.pause();
    this.quiz = new Quiz();
    const { eps, quiz, speed, picked } = this.state;
    this.state = { eps, quiz, speed, picked: from.isFixed === to.isFixed ? picked : undefined };
    this.position = position;
    this.tell("open", to.name);
    if (this.screen) this.ask();
    this.build();
  }

  ask() {
    if (!this.state.quiz) this.quiz.pose(this.frames[this.step]);
  }

  answer(answer) {
    this.moveTo(this.step);
    this.quiz.answer(answer);
    // What was pressed by keyboard is about to go, and the focus would go with it.
    if (this.root.querySelector(".talk button:focus")) this.root.querySelector(".next").focus();
    this.show();
  }

  moveTo(step) {
    if (this.frames.length) this.state[this.screen.dial] = this.frames[clamp(step, 0, this.frames.length - 1)].at;
  }

  /** Goes straight to a frame, past any question. */
  scrub(step) {
    this.pause();
    this.moveTo(step);
    this.quiz.dismiss();
    this.show();
  }

  /** Goes to a frame, and first asks its question. */
  stepTo(step) {
    this.scrub(step);
    this.ask();
    this.show();
  }

  rewind() {
    this.quiz = new Quiz();
    this.stepTo(0);
  }

  chooseEpsilon(position) {
    const [step, wasLast] = [this.step, this.step === this.frames.length - 1];
    this.state.eps = this.epsilons[clamp(position, 0, this.epsilons.length - 1)];
    this.scrub(wasLast ? Infinity : Math.min(step, this.frames.length - 2));
  }

  changeSpeed(by) {
    const speed = SPEEDS[clamp(SPEEDS.indexOf(this.state.speed ?? "1") + by, 0, SPEEDS.length - 1)];
    this.set({ speed: speed === "1" ? undefined : speed });
    if (this.timer) this.startTimer();
  }

  pause() {
    this.timer = clearInterval(this.timer);
  }

  startTimer() {
    // Steps have captions to read; a parameter just sweeps.
    const hasSteps = ["step", "newcomer"].includes(this.screen.dial);
    const pace = hasSteps ? clamp(24000 / (this.frames.length - 1), 200, this.frames[0].claim ? 6000 : 3000) : 250;
    this.pause();
    this.timer = setInterval(() => this.playOn(), pace / (this.state.speed ?? 1));
  }

  playOn() {
    this.moveTo(this.step + 1);
    if (this.step === this.frames.length - 1) this.pause();
    this.show();
  }

  togglePlaying() {
    if (!this.frames.length) return this.set({ reveal: this.state.reveal ? undefined : "1" });
    if (this.timer) return this.scrub(this.step);
    const startsOver = this.step === this.frames.length - 1;
    this.scrub(startsOver ? 0 : this.step);
    this.startTimer();
    return startsOver ? this.show() : this.playOn();
  }

  toggleFullScreen() {
    return document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen?.();
  }
}

/** Each colour is a variable, and a class that names it. The shape decides how to wear it. */
function palette(colours) {
  const rules = ([name, colour]) => `.lesson { --${name}: ${colour} } .${name} { --colour: ${colour} }`;
  return html("style", {}, Object.entries(colours).map(rules));
}

// Streamlit calls this again on every rerun, and anew after an error has stood in its place.
let showing = null;

export default function mount({ parentElement, data: lesson, setTriggerValue }) {
  const before = showing;
  const isSameVisit = before?.lesson.visit === lesson.visit;
  if (isSameVisit && before.lesson.id === lesson.id && before.root.parentNode === parentElement) {
    before.tell = setTriggerValue;
    before.receive(lesson.screen);
  } else {
    before?.close();
    const state = isSameVisit ? carriedOver(before, lesson) : lesson.start;
    showing = new Player(parentElement, lesson, state, setTriggerValue);
  }
  const player = showing;
  return () => player.close();
}

/** On another graph the class stays on its screen, but positions in the old graph mean nothing. */
function carriedOver({ lesson: old, state, screen }, lesson) {
  if (old.id === lesson.id && screen?.name === lesson.screen.name) return state;
  const { eps, p, quiz, speed } = state;
  return { eps, quiz, speed, p: old.address.example === lesson.address.example ? p : undefined };
}
