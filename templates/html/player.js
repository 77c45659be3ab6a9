// Steps through a solution. Each element with `data-moment` belongs to one step of the
// algorithm: this script marks it as `now` or `later`, and the style sheet does the rest.
"use strict";

(() => {
  /** @param {Element} element */
  const momentOf = (element) => Number(element.getAttribute("data-moment"));

  /**
   * Whether a key is meant for a form field, or for a region that scrolls sideways.
   * @param {KeyboardEvent} event
   */
  function isTaken(event) {
    const { target } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return true;
    if (!(target instanceof Element)) return false;
    const scrolls = target.matches(".scroll") && target.scrollWidth > target.clientWidth;
    return scrolls || target.matches("input, textarea, select, [contenteditable]");
  }

  /**
   * Scrolls to the lit elements, unless the reader can already see one of them.
   * @param {Element[]} lit
   * @param {Element} toolbar
   */
  function reveal(lit, toolbar) {
    const ceiling = toolbar.getBoundingClientRect().bottom;
    const inSight = lit.some((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return top >= ceiling && bottom <= innerHeight;
    });
    const first = lit.find((element) => element instanceof HTMLElement) ?? lit[0];
    if (inSight || !first) return;
    const fits = first.getBoundingClientRect().height < innerHeight / 2;
    first.scrollIntoView({ block: fits ? "center" : "start", inline: "nearest" });
  }

  /**
   * @param {Element} solution
   * @param {HTMLElement} toolbar
   */
  function play(solution, toolbar) {
    const timed = [...solution.querySelectorAll("[data-moment]")];
    const moments = [...new Set(timed.map(momentOf))].sort((a, b) => a - b);
    const status = toolbar.querySelector("output");
    const buttons = [...toolbar.querySelectorAll("button")];

    // The place after the last step shows the whole solution.
    const whole = moments.length;
    let place = whole;

    /** @type {Record<string, () => number>} */
    const moves = {
      start: () => 0,
      back: () => Math.max(place - 1, 0),
      forward: () => (place === whole ? 0 : Math.min(place + 1, whole - 1)),
      all: () => whole,
    };
    /** @type {Record<string, string>} */
    const keys = { ArrowLeft: "back", ArrowRight: "forward", Home: "start", End: "all", Escape: "all" };

    /** @param {string} move */
    function go(move) {
      place = moves[move]();
      const now = moments[place] ?? Infinity;
      for (const element of timed) {
        element.classList.toggle("now", momentOf(element) === now);
        element.classList.toggle("later", momentOf(element) > now);
      }
      // A disabled button would drop the keyboard's focus.
      for (const button of buttons) {
        button.setAttribute("aria-disabled", String(moves[button.value]() === place));
      }
      if (status) {
        const words = place === whole ? "" : (status.dataset.words ?? "");
        status.value = words.replace("{k}", String(place + 1)).replace("{n}", String(whole));
      }
      reveal(timed.filter((element) => momentOf(element) === now), toolbar);
    }

    for (const button of buttons) button.addEventListener("click", () => go(button.value));
    addEventListener("keydown", (event) => {
      // Until the player is in use, Home and End scroll the page as ever.
      const ours = place < whole || event.key.startsWith("Arrow");
      if (!ours || !Object.hasOwn(keys, event.key) || isTaken(event)) return;
      event.preventDefault();
      go(keys[event.key]);
    });
    // A link may lead to a step that is still hidden.
    addEventListener("hashchange", () => go("all"));

    go("all");
    toolbar.hidden = false;
  }

  for (const solution of document.querySelectorAll(".fft-tutor")) {
    const toolbar = solution.querySelector(".player");
    if (toolbar instanceof HTMLElement) play(solution, toolbar);
  }
})();
