// Runs in the site's front page, and replaces it with the whole book. pdf.py prints the result.

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

async function readPages() {
  const pages = [];
  for (let url = new URL(location.href); url; ) {
    const page = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
    pages.push({ url, page, id: `page${pages.length}` });
    const next = page.querySelector("link[rel=next]");
    url = next && new URL(next.getAttribute("href"), url);
  }
  return pages;
}

// Each page styles only the maths it uses, and names the fonts relative to itself.
function mathsRules({ url, page }) {
  const absolute = (_, path) => `url("${new URL(path, url)}")`;
  return [...page.head.querySelectorAll(":scope > style")]
    .flatMap(({ sheet }) => [...sheet.cssRules])
    .map(({ cssText }) => cssText.replace(/url\("(.*?)"\)/g, absolute));
}

function chapterOf({ url, page, id }, pages) {
  const article = page.querySelector(".bd-article");
  for (const stage of article.querySelectorAll("lm-stage")) {
    stage.replaceWith(stage.querySelector(".lm-fallback"));
  }
  const UNWANTED = "script, mjx-assistive-mml, .headerlink, .lm-pane > div > :not(.cell_input)";
  for (const unwanted of article.querySelectorAll(UNWANTED)) unwanted.remove();
  for (const fold of article.querySelectorAll("details.lm-fold")) fold.open = true;
  for (const image of article.querySelectorAll("img[src]")) {
    image.src = new URL(image.getAttribute("src"), url);
  }
  // Every chapter has a "summary"; the figures' own ids must stay as they are.
  for (const target of article.querySelectorAll("[id]:not(svg, svg *)")) {
    target.id = `${id}-${target.id}`;
  }
  for (const link of article.querySelectorAll("a[href]")) {
    const to = new URL(link.getAttribute("href"), url);
    if (to.origin !== url.origin) continue;
    const home = pages.find((other) => other.url.pathname === to.pathname);
    // A fragment with "=" is a setting of the playground, not a place.
    const place = /^#[^=]+$/.test(to.hash) ? `-${to.hash.slice(1)}` : "";
    if (home) link.setAttribute("href", `#${home.id}${place}`);
    else link.removeAttribute("href");
  }
  return element("div", { id, className: "pdf-chapter" }, ...article.children);
}

function frontMatter(chapters) {
  const entries = chapters.map((chapter) =>
    element(
      "a",
      { href: `#${chapter.id}` },
      chapter.querySelector("h1").textContent,
      element("span", {}),
    ),
  );
  return [
    element(
      "div",
      { className: "pdf-title" },
      element("img", { src: document.querySelector("img.logo__image").src, alt: "" }),
      element("p", {}, document.querySelector(".logo__title").textContent),
    ),
    element("nav", { className: "pdf-contents" }, element("h1", {}, "Contents"), ...entries),
  ];
}

window.bindBook = async () => {
  const pages = await readPages();
  document.head.append(element("style", {}, ...new Set(pages.flatMap(mathsRules))));
  const chapters = pages.map((page) => chapterOf(page, pages));
  document.title = document.querySelector(".logo__title").textContent;
  document.querySelector(".bd-article").replaceChildren(...frontMatter(chapters), ...chapters);
  await Promise.all([...document.fonts].map((font) => font.load()));
  await Promise.all([...document.images].map((image) => image.decode()));
};

window.showOnlyPageNumbers = (numbers) => {
  for (const chapter of document.querySelectorAll(".pdf-chapter")) chapter.remove();
  document.body.classList.add("pdf-numbers");
  for (const entry of document.querySelectorAll(".pdf-contents a")) {
    entry.lastChild.textContent = numbers[entry.hash.slice(1)];
  }
};
