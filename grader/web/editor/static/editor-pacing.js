// Spaces out the requests that typing gives rise to.

/**
 * Runs `action` after a pause in typing, and never two at once. `now` skips the pause.
 * @param {() => Promise<void>} action
 * @param {number} milliseconds
 */
export function paced(action, milliseconds) {
  let timer = 0;
  let isWaiting = false;
  let running = Promise.resolve();

  function now() {
    clearTimeout(timer);
    if (!isWaiting) {
      const run = () => {
        isWaiting = false;
        return action();
      };
      running = running.then(run, run); // One run that fails must not stop the later ones.
    }
    isWaiting = true;
    return running;
  }

  function soon(delay = milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(now, delay);
  }

  return { now, soon };
}
