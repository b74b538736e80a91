// Shows how far a lab's long work has got, and asks the kernel for each further slice of it.
// The kernel takes one request for each turn, so a lab that is shown twice does its work once.

const views = new WeakMap(); // on this page, of each lab's drawing

function followWork(model, drawing, el) {
  const sign = Object.assign(document.createElement("label"), { className: "rgc-progress" });
  const [words, bar] = ["span", "progress"].map((name) => document.createElement(name));
  sign.append(words, bar);
  el.prepend(sign);
  el.classList.add("rgc-progress-holder"); // a bare :has() would be tried on all of the page

  // While a page shows the lab, the kernel leaves it to ask for slices, and keeps the lab open.
  function count(change) {
    views.set(drawing, (views.get(drawing) ?? 0) + change);
    if (drawing.comm) model.send({ views: views.get(drawing) });
  }
  count(+1);

  let timer = null;
  function ask(turn) {
    if (!drawing.comm) return;
    model.send({ more: turn });
    timer = setTimeout(ask, 3000, turn); // an interrupt of the kernel may swallow a request
  }

  return {
    // Call it in the frame that draws a picture. The request leaves once that has been painted.
    show() {
      const { turn, share, doing } = drawing.get("progress");
      clearTimeout(timer);
      sign.hidden = !turn;
      if (!turn) return;
      [words.textContent, bar.value] = [doing, share];
      timer = setTimeout(ask, 0, turn);
    },
    stop() {
      clearTimeout(timer);
      count(-1);
    },
  };
}

