// Asking for a guess before a frame is shown.

/** Keeps a fraction, or a name and its value, on one line. */
function unbroken(text) {
  return text.replaceAll(/ ([=≈÷]) /g, "\u00a0$1\u00a0");
}

/** Each question is asked once on the way through a screen. The frames carry the right answers. */
class Quiz {
  asked = new Set();
  guess = null; // the question that waits for an answer
  outcome = null; // of the one that was just answered

  pose(frame) {
    if (!frame?.guess || this.asked.has(frame.guess.question)) return;
    this.guess = frame.guess;
    this.asked.add(frame.guess.question);
  }

  dismiss() {
    this.guess = this.outcome = null;
  }

  /** `answer` is the position of a choice, or null if the class just wants to be told. */
  answer(answer) {
    const { right, choices, why } = this.guess;
    const told = `The answer is “${choices[right]}”.`;
    const [mood, verdict] = answer === right ? ["third", "✓ Right."] : ["accent", `✗ ${told}`];
    [this.guess, this.outcome] = [null, answer === null ? { verdict: told, why } : { mood, verdict, why }];
  }

  /** The frame as it may be seen now. */
  veiled(frame) {
    return this.guess ? { ...frame, ...this.guess.meanwhile } : frame;
  }

  /** The frame's caption, or the question or the verdict that stands in its place. */
  talk(caption, onAnswer) {
    const { guess, outcome } = this;
    const [opening, words] = guess ? ["Your guess:", guess.question] : [outcome?.verdict, outcome?.why || caption];
    return html(
      "div",
      { class: `talk ${guess ? "group" : (outcome?.mood ?? "")}` },
      html("p", { class: "caption", role: "status" }, html("b", {}, opening), " ", unbroken(words)),
      guess?.choices.map((text, i) => button(() => onAnswer(i), {}, text)),
    );
  }
}
