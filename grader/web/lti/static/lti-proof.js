// Where cookies are refused, a launch's proof waits in the frame's own storage, or in the platform's.

/** @typedef {{ state?: string, storageFrame?: string, storageOrigin?: string }} Launch */

const PLATFORM_TIMEOUT = 10_000;

/** @type {(launch: Launch) => string} */
const keyOf = ({ state }) => `grader.lti.${state}`;

/** @type {(launch: Launch, value: string) => Promise<void>} */
export async function keepProof(launch, value) {
  const key = keyOf(launch);
  const isKept = locally((storage) => {
    storage.setItem(key, value);
    return true;
  });
  if (!isKept) await askPlatform(launch, "lti.put_data", { key, value });
}

/** @type {(launch: Launch) => Promise<string | undefined>} */
export async function takeProof(launch) {
  const key = keyOf(launch);
  const proof = locally((storage) => storage.getItem(key)) ?? (await askPlatform(launch, "lti.get_data", { key }));
  locally((storage) => storage.removeItem(key));
  return proof;
}

/** @type {(launch: Launch, subject: string, fields: { key: string, value?: string }) => Promise<string | undefined>} */
function askPlatform({ storageFrame, storageOrigin = "" }, subject, fields) {
  return new Promise((resolve) => {
    const giveUp = () => resolve(undefined);
    if (!storageFrame) return giveUp();
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    addEventListener("message", ({ origin, data }) => {
      if (origin === storageOrigin && data?.message_id === id) resolve(data.value);
    });
    setTimeout(giveUp, PLATFORM_TIMEOUT);
    try {
      /** @type {Window} */
      const frame = storageFrame === "_parent" ? parent : Reflect.get(parent.frames, storageFrame);
      frame.postMessage({ subject, message_id: id, ...fields }, storageOrigin);
    } catch {
      giveUp();
    }
  });
}

/**
 * @template Result
 * @param {(storage: Storage) => Result} action
 */
function locally(action) {
  try {
    return action(sessionStorage);
  } catch {
    return null; // Storage may be forbidden in a frame.
  }
}
