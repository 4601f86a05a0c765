(() => {
  "use strict";
  const stepsOf = (derivation) => [...derivation.querySelectorAll(":scope > .step")];
  const sliderOf = (derivation) => derivation.querySelector(":scope > nav input");

  function show(derivation, wanted) {
    const steps = stepsOf(derivation);
    const number = Math.max(1, Math.min(steps.length, wanted));
    steps.forEach((step, index) => step.classList.toggle("shown", index + 1 === number));
    sliderOf(derivation).value = number;
    derivation.classList.add("ready", "stepping");
    derivation.querySelector("[data-go=back]").disabled = number === 1;
    derivation.querySelector("[data-go=next]").disabled = number === steps.length;
    derivation.querySelector("[data-go=all]").setAttribute("aria-pressed", false);
    const current = steps[number - 1].querySelector(".backdrop .current");
    const backdrop = current?.closest(".backdrop");
    if (backdrop) {
      const offset = current.getBoundingClientRect().top - backdrop.getBoundingClientRect().top;
      backdrop.scrollTop += offset - backdrop.clientHeight / 2;
    }
    explain(null);
  }

  function go(derivation, action) {
    if (action === "all" && derivation.classList.contains("stepping")) {
      derivation.classList.remove("stepping");
      derivation.querySelector("[data-go=all]").setAttribute("aria-pressed", true);
    } else {
      const now = Number(sliderOf(derivation).value);
      show(derivation, { back: now - 1, next: now + 1, first: 1, last: Infinity, all: now }[action]);
    }
    derivation.focus({ preventScroll: true });
  }

  // Shows the reason for a cell and marks its sources; with no cell, puts them away.
  function explain(cell) {
    for (const signs of document.querySelectorAll(".tarski .asking")) {
      signs.classList.remove("asking");
      signs.querySelector(".reason").replaceChildren();
      signs.querySelectorAll(".asked, .cited").forEach((old) => old.classList.remove("asked", "cited"));
    }
    if (!cell) return;
    const signs = cell.closest(".signs");
    const reasons = cell.closest(".tarski").querySelector("template.reasons").content.children;
    signs.classList.add("asking");
    cell.classList.add("asked");
    signs.querySelector(".reason").append(...reasons[cell.dataset.why].cloneNode(true).childNodes);
    for (const source of cell.dataset.from.split(" ").filter(Boolean)) {
      const [row, column] = source.split(",").map(Number);
      cell.closest("tbody").rows[row]?.cells[column + 1]?.classList.add("cited");
    }
  }

  // The derivation that has the focus or, on a page of our own, the one that fills most of the window.
  function active() {
    const inView = (element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return Math.min(bottom, innerHeight) - Math.max(top, 0);
    };
    const focused = document.activeElement?.closest(".tarski .derivation");
    if (focused && inView(focused) > 0) return focused;
    const visible = [...document.querySelectorAll(".tarski-page .derivation")].filter((each) => inView(each) > 0);
    return visible.sort((a, b) => inView(b) - inView(a))[0];
  }

  document.querySelectorAll(".tarski .derivation:not(.ready)").forEach((derivation) => show(derivation, 1));

  // A notebook runs this script once for each output, and needs the listeners once.
  if (window.tarskiListens) return;
  window.tarskiListens = true;

  const cellAt = (event) => event.target.closest?.(".tarski td[data-why]");
  document.addEventListener("mouseover", (event) => {
    if (!event.target.closest?.(".tarski .reason")) explain(cellAt(event));
  });
  document.addEventListener("click", (event) => {
    const button = event.target.closest?.(".tarski [data-go]");
    if (button) go(button.closest(".derivation"), button.dataset.go);
    else explain(cellAt(event));
  });
  document.addEventListener("input", (event) => {
    const derivation = event.target.closest?.(".tarski .derivation");
    if (derivation) show(derivation, Number(event.target.value));
  });
  const ACTIONS = { ArrowRight: "next", KeyN: "next", ArrowLeft: "back", KeyB: "back", Home: "first", End: "last", KeyA: "all" };
  // A notebook has its own use for nearly every key, so we listen before it does and pass on only
  // those that leave the widget, run the cell or belong to the application.
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const leaves = event.key === "Escape" || (event.key === "Enter" && event.shiftKey);
    if (!leaves && event.target.closest?.(".tarski :is(.derivation, .sliders)")) event.stopPropagation();
    if (event.target.closest?.(".tarski .sliders")) event.target.dispatchEvent(new CustomEvent("tarski-key", { detail: event }));
    const action = ACTIONS[event.code];
    const derivation = action && !event.target.closest?.(".sliders") && active();
    if (!derivation) return;
    event.preventDefault();
    go(derivation, action);
    derivation.scrollIntoView({ block: "nearest" });
  }, true);
  // Paper cannot be unfolded.
  addEventListener("beforeprint", () => document.querySelectorAll(".tarski .tree details").forEach((node) => (node.open = true)));
})();
