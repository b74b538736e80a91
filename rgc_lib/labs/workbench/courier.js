// Does for the kernel what only the browser can: fill the clipboard, and download or upload a file.

const PNG_SCALE = 2;

async function asPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const sheet = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  sheet.getContext("2d").drawImage(image, 0, 0, sheet.width, sheet.height);
  return sheet.convertToBlob();
}

async function download(name, text) {
  const file = name.endsWith(".png") ? await asPng(text) : new Blob([text]);
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(file);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// Once for the widget, and not for each place that shows it, or a file would come twice.
async function initialize({ model }) {
  const relay = await model.widget_manager.get_model(model.get("relay_id"));
  relay.on("msg:custom", async ({ copy, name, text }) => {
    const done = name ? "downloaded" : "copied";
    try {
      await (name ? download(name, text) : navigator.clipboard.writeText(copy));
      model.send({ reply: done });
    } catch {
      model.send({ reply: `not ${done}` });
    }
  });
}

function render({ model, el }) {
  const chooser = Object.assign(document.createElement("input"), { type: "file", accept: ".json,.txt" });
  const button = Object.assign(document.createElement("button"), { textContent: "Upload" });
  button.className = "jupyter-widgets jupyter-button widget-button";
  button.style.width = "auto";
  chooser.hidden = true;
  el.append(button, chooser);
  button.addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files;
    if (!file) return;
    try {
      const contents = file.size > model.get("most_bytes") ? [] : [await file.arrayBuffer()];
      model.send({ name: file.name, size: file.size }, undefined, contents);
    } catch {
      model.send({ reply: "not uploaded" });
    }
    chooser.value = ""; // so that the same file can come again
  });
}

export default { initialize, render };
