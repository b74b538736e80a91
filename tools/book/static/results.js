// Sphinx cuts each result's excerpt from the page's text, where a formula is still TeX. Here a
// formula counts as one character while the excerpt is cut, and is then typeset.
{
  const FIRST = 0xe000; // of the characters for private use
  const STAND_IN = /([\ue000-\uf8ff])/;
  const excerpt = Search.makeSearchSummary;
  // Sphinx looks for stems, and one such as "entropi" is nowhere in the text.
  const typed = new URLSearchParams(location.search).get("q")?.match(/\S+/g) ?? [];

  const typeset = (tex) => {
    const formula = document.createElement("span");
    MathJax.startup.promise.then(() => formula.append(MathJax.tex2svg(tex, { display: false })));
    return formula;
  };

  Search.makeSearchSummary = (html, keywords, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    for (const each of page.querySelectorAll(".no-search")) each.remove();
    const formulas = [...page.querySelectorAll(".math")].map((formula, at) => {
      const tex = formula.textContent.trim().replace(/^\\[([]|\\[)\]]$/g, "");
      formula.replaceWith(String.fromCharCode(FIRST + at));
      return tex;
    });
    const summary = excerpt(page.documentElement.outerHTML, [...keywords, ...typed], anchor);
    summary?.replaceChildren(
      ...summary.textContent
        .split(STAND_IN)
        .map((piece, at) => (at % 2 ? typeset(formulas[piece.charCodeAt(0) - FIRST] ?? "") : piece)),
    );
    return summary;
  };
}
