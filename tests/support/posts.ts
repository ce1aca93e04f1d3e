import { Writable } from "node:stream";

import { renderToPipeableStream } from "react-dom/server";

// What a framework does for a page without JavaScript: it renders a form that posts to its action, and
// renders it again with that action's answer.

/** Has React take a function for a server action, as a framework's bundler does. */
export function asServerAction(action) {
  return Object.assign(action, {
    $$FORM_ACTION: () => ({
      name: "$ACTION_ID_test",
      method: "POST",
      encType: "multipart/form-data",
      data: new FormData(),
    }),
    $$IS_SIGNATURE_EQUAL: () => true,
    bind: (_, state) => asServerAction((input) => action(state, input)),
  });
}

/** A server's HTML, with the answer to a post if there was one. */
export async function renderOnServer(element, { post, answer } = {}) {
  const formState = post && [answer, post.get("$ACTION_KEY"), "test", 0];
  const { window } = globalThis;
  let html = "";
  globalThis.window = undefined;
  try {
    await new Promise((resolve, onShellError) => {
      const sink = new Writable({ write: (chunk, _, next) => ((html += chunk), next()) });
      const onAllReady = () => stream.pipe(sink).on("finish", resolve);
      const stream = renderToPipeableStream(element, { formState, onAllReady, onShellError });
    });
  } finally {
    globalThis.window = window;
  }
  return html;
}

/** Opens `page(action)` in jsdom with no script. `send` posts it, shows the next page and gives the answer. */
export async function openWithoutScript(page, action) {
  const element = page(asServerAction((...args) => action(...args)));
  const root = document.createElement("div");
  root.innerHTML = await renderOnServer(element);
  async function send() {
    const post = new FormData(root.querySelector("form"));
    const answer = JSON.parse(JSON.stringify(await action(null, post)));
    root.innerHTML = await renderOnServer(element, { post, answer });
    return answer;
  }
  const input = (name) => root.querySelector(`[name="${name}"]:not([type=hidden])`);
  return { root, send, input };
}
