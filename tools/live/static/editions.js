// A reader's saved copy of a notebook hides the site's. These tell them apart, and swap them.

// A host that sends no cache headers leaves the browser to guess how long a file stays fresh.
export function revalidate(...paths) {
  const one = async (path) => (await fetch(`../${path}`, { cache: "no-cache" })).blob();
  return Promise.all(paths.map(one));
}

export function isOutOfDate(panel, course) {
  const { path, model, isReady } = panel.context;
  return isReady && path in course.editions && model.getMetadata("rgc_edition") !== course.editions[path];
}

// Keeps the reader's copy under a new name, which it returns, and uncovers the site's.
export async function setAside(panel, contents) {
  const { context } = panel;
  const { path } = context;
  const exists = (name) => contents.get(name, { content: false }).then(Boolean, () => false);
  const named = (count) => path.replace(/\.ipynb$/, ` (mine${count > 1 ? ` ${count}` : ""}).ipynb`);
  let count = 1;
  while (await exists(named(count))) count += 1;
  await revalidate(`files/${path}`); // first, so that with no network nothing changes
  await context.save();
  await contents.save(named(count), { type: "notebook", format: "json", content: context.model.toJSON() });
  await context.sessionContext.shutdown();
  panel.dispose();
  await contents.delete(path);
  return named(count);
}
