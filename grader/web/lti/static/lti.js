// The steps of an LTI launch that happen in the browser.

// Where cookies are refused, a launch's proof waits in the frame's own storage, or in the platform's.
function askPlatform({ storageFrame, storageOrigin }, subject, fields) {
  return new Promise((resolve) => {
    if (!storageFrame) return resolve();
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    addEventListener("message", ({ origin, data }) => {
      if (origin === storageOrigin && data?.message_id === id) resolve(data.value);
    });
    setTimeout(resolve, 10000);
    try {
      const frame = storageFrame === "_parent" ? parent : parent.frames[storageFrame];
      frame.postMessage({ subject, message_id: id, ...fields }, storageOrigin);
    } catch {
      resolve();
    }
  });
}

function locally(action) {
  try {
    return action(sessionStorage);
  } catch {
    return null; // Storage may be forbidden in a frame.
  }
}

const onward = document.querySelector("[data-keep-proof]");
if (onward) {
  const { state, keepProof: value } = onward.dataset;
  const key = `grader.lti.${state}`;
  const isKept = locally((storage) => {
    storage.setItem(key, value);
    return true;
  });
  if (!isKept) await askPlatform(onward.dataset, "lti.put_data", { key, value });
  location.replace(onward.href);
}

const asking = document.querySelector("[data-find-proof]");
if (asking) {
  const key = `grader.lti.${asking.dataset.state}`;
  const advice = document.getElementById("advice");
  advice.hidden = true;
  const proof =
    locally((storage) => storage.getItem(key)) ?? (await askPlatform(asking.dataset, "lti.get_data", { key }));
  locally((storage) => storage.removeItem(key));
  advice.hidden = Boolean(proof);
  if (proof) {
    asking.elements.proof.value = proof;
    asking.submit();
  }
}

document.querySelector("[data-submit-at-once]")?.submit();

for (const button of document.querySelectorAll("[data-close-registration]")) {
  button.hidden = false;
  button.addEventListener("click", () => (opener ?? parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*"));
}

document.querySelector("[data-new-window]")?.addEventListener("submit", async (event) => {
  const form = event.target;
  const opened = open(); // Now, while the click still counts; its address takes a request.
  if (!opened) return;
  event.preventDefault();
  const request = { method: "POST", body: new FormData(form), headers: { Accept: "application/json" } };
  const { url } = await fetch(form.action, request)
    .then((reply) => reply.json())
    .catch(() => ({}));
  if (url) {
    opened.opener = null;
    opened.location = url;
  } else {
    opened.close();
    form.submit();
  }
});
