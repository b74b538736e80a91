// Tells the kernel where one drag ends and the next begins, and keeps a huge paste from it.
// It also passes on, as plain strings, what the course's site has said of this page.

function render({ model, el }) {
  const listening = new AbortController();
  const listen = (kind, handle) => {
    const inThisLab = (event) => event.target.closest?.(".rgc-lab")?.contains(el) && handle(event);
    document.addEventListener(kind, inThisLab, { capture: true, signal: listening.signal });
  };

  // A key that is held down is one drag.
  for (const kind of ["pointerdown", "keydown"]) {
    listen(kind, ({ target, repeat }) => {
      if (!repeat && target.closest(".widget-slider")) model.send({ event: "grip" });
    });
  }

  // A message of over 10 MB would cut the kernel's connection.
  listen("paste", (event) => {
    if (new Blob([event.clipboardData.getData("text")]).size <= model.get("most_bytes")) return;
    event.preventDefault();
    model.send({ event: "too long" });
  });

  const text = (given) => (typeof given === "string" ? given.slice(0, model.get("most_bytes") + 1) : null);
  model.send({ event: "page", site: text(window.rgcSite?.address), linked: text(window.rgcSite?.linked) });

  return () => listening.abort();
}

export default { render };
