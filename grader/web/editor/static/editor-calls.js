// The editor's calls to the server.

/** @typedef {{ code?: string, detail?: string, status?: number }} Failure A lost connection has none of these. */

const TIMEOUT_MS = 40000;
const TRY_AGAIN = [undefined, 429, 502, 503, 504];

/**
 * Says whether the same call may succeed in a moment.
 * @param {Failure} failure
 */
export const isTemporary = ({ status }) => TRY_AGAIN.includes(status);

/**
 * Returns a function that posts a form, and gives the reply or throws a `Failure`.
 * @param {string} csrf
 * @returns {(address: string, fields: Record<string, string>) => Promise<any>}
 */
export const poster = (csrf) => async (address, fields) => {
  const reply = await fetch(address, {
    method: "POST",
    body: new URLSearchParams(fields),
    headers: { Accept: "application/json", "X-CSRF-Token": csrf },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  // A proxy's refusal is not JSON.
  if (!reply.ok) throw await reply.json().catch(() => ({ status: reply.status }));
  return reply.json();
};
