// What covers the app until the server has answered.
import { access, useToken } from "../api.js";
import { h } from "../dom.js";
import { t } from "../i18n.js";
import { failed, waiting } from "./controls.js";

/** @param {string} error @param {() => void} connect */
export function gate(error, connect) {
  if (!access.refused) return h("div.gate", error ? failed({ error, retry: connect }, t("error.start")) : waiting(t("loading")));
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    useToken(String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("token")).trim());
    connect();
  };
  const input = h("input", { name: "token", type: "password", required: true, autofocus: true, pattern: "[ -~]+" });
  return h(
    "form.gate",
    { onsubmit },
    h("h1", t("token.title")),
    h("p", { role: "alert" }, t(access.token ? "token.wrong" : "token.needed")),
    h("label.field", h("span", t("token.label")), input),
    h("button.button.primary", t("token.submit")),
  );
}
