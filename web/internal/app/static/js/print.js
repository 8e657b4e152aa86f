// The server's pages on paper: the order, and the studies' reports.
import { answerInView } from "./answers.js";
import { build, h } from "./dom.js";
import { fileCall } from "./files.js";
import { t } from "./i18n.js";
import { fetchFile } from "./progress.js";
import { complain } from "./state.js";

/** Returns a new, empty frame off the screen, in which no script can run. @returns {Promise<Window>} */
function printFrame() {
  document.getElementById("order")?.remove();
  const attributes = { id: "order", sandbox: "allow-same-origin allow-modals", src: "print.html", inert: true };
  const frame = /** @type {HTMLIFrameElement} */ (build(h("iframe", attributes)));
  document.body.append(frame);
  return new Promise((resolve) => frame.addEventListener("load", () => resolve(Object(frame.contentWindow)), { once: true }));
}

/** Prints the result in view: a study's report, the whole order, or one depot's sheet. @param {string} [depot] its id */
export async function printResult(depot) {
  const call = fileCall("html", { depot });
  if (!call || !answerInView().current) return;
  try {
    const page = await (await fetchFile(call))?.text();
    if (!page) return;
    const frame = await printFrame();
    frame.document.write(page);
    frame.document.close();
    frame.print();
  } catch (error) {
    complain(t("error.print"), error);
  }
}
