// The server's order, on paper or as a file.
import { answers } from "./answers.js";
import { send } from "./api.js";
import { build, h } from "./dom.js";
import { t } from "./i18n.js";
import { complain } from "./state.js";

/** Returns a new, empty frame off the screen, in which no script can run. @returns {Promise<Window>} */
function printFrame() {
  document.getElementById("order")?.remove();
  const attributes = { id: "order", sandbox: "allow-same-origin allow-modals", src: "print.html", inert: true };
  const frame = /** @type {HTMLIFrameElement} */ (build(h("iframe", attributes)));
  document.body.append(frame);
  return new Promise((resolve) => frame.addEventListener("load", () => resolve(Object(frame.contentWindow)), { once: true }));
}

/** Prints the whole order, or one depot's sheet. @param {string} [depot] its id */
export async function printOrder(depot) {
  const { call, current } = answers.dispatch;
  if (!call || !current) return;
  try {
    const page = await (await send({ ...call, query: { depot, format: "html" } })).text();
    const frame = await printFrame();
    frame.document.write(page);
    frame.document.close();
    frame.print();
  } catch (error) {
    complain(t("error.print"), error);
  }
}
