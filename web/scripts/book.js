// What every page needs beyond the theme's own script.
const main = document.querySelector("main");

// Whatever scrolls sideways must be within reach of the keyboard.
const SCROLLERS = "div.math mjx-container, .lm-table, .pst-scrollable-table-container, pre";
function mark(elements) {
  // Measure all before marking any, or each mark would lay the page out again.
  const measured = elements.map((box) => [box, box.scrollWidth - box.clientWidth, box.scrollLeft]);
  for (const [element, hidden, passed] of measured) {
    if (hidden > 0) element.tabIndex = 0;
    element.toggleAttribute("data-more", hidden - passed > 2);
  }
}
const isShown = (box) => !box.closest("details:not([open])"); // to measure it would lay it out
const markScrollers = () => mark([...main.querySelectorAll(SCROLLERS)].filter(isShown));
const onScroll = ({ target }) => target.matches(SCROLLERS) && mark([target]);
main.addEventListener("scroll", onScroll, { capture: true });
new ResizeObserver(markScrollers).observe(main);
document.fonts.ready.then(markScrollers);

// A link to a fold, or to anything inside one, opens it.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  const headed = target.matches(".lm-folded > span") ? target.parentElement : target;
  const own = headed.matches(".lm-folded") && headed.querySelector("details");
  const closed = [...main.querySelectorAll("details:not([open])")].filter(
    (fold) => fold === own || fold.contains(target),
  );
  for (const fold of closed) fold.open = true;
  if (closed.length) target.scrollIntoView();
}
reveal(location.hash);
addEventListener("hashchange", () => reveal(location.hash));

// Paper is white, whatever the theme on screen, and has no fold to click.
const TEXT_FOLDS = ".lm-fold:not(.hint, .solution)";
addEventListener("beforeprint", () => {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = "light";
  const folds = main.querySelectorAll(`${TEXT_FOLDS}:not([open])`);
  for (const fold of folds) fold.open = true;
  const restore = () => {
    dataset.theme = theme;
    for (const fold of folds) fold.open = false;
  };
  addEventListener("afterprint", restore, { once: true });
});

// Some hosts serve a notebook as text, which the browser would show instead of saving.
for (const link of document.querySelectorAll("a.btn-download-source-button")) link.download = "";
