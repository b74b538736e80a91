// Each lab's smallest text and target, what overflows it, and the labels that overlap.
() => [...document.querySelectorAll(".rgc-lab, .rgc-picture")].map(lab => {
    const room = lab.getBoundingClientRect(), page = lab.closest(".jp-WindowedPanel-outer");
    const shown = selector => [...lab.querySelectorAll(selector)]
        .filter(each => each.checkVisibility() && !each.closest(".rgc-spoken, style"));
    const hasWords = each => each.matches("input, select, textarea") ||
        [...each.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim());
    const size = each => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM?.().a ?? 1);
    const box = each => each.getBoundingClientRect();
    const outside = each => box(each).right > room.right + 1 || box(each).left < room.left - 1;
    const cut = each => each.matches("button, .widget-label") && each.scrollWidth > each.clientWidth + 1;
    const texts = shown("svg text").map(each => [each.textContent, box(each)]);
    // A text's box is taller than its letters, so lines may touch a little.
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 7;
    return {
        text: Math.min(...shown("*").filter(hasWords).map(size)),
        target: Math.min(99, ...shown("[data-key], button, .noUi-handle").map(each => box(each).width)),
        overflow: [
            ...shown("svg text, [data-key], button, input, select, textarea, .widget-label")
                .filter(each => outside(each) || cut(each)).map(each => each.outerHTML.slice(-80)),
            ...(room.right > box(page).right || page.scrollWidth > page.clientWidth ? ["the page"] : []),
        ],
        overlaps: texts.flatMap(([words, a], at) =>
            texts.slice(0, at).filter(([, b]) => overlap(a, b)).map(([other]) => `${words} | ${other}`)),
    };
})
