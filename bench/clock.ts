// Import this before React. It queues zero-delay timers and scheduler tasks, so that a
// measurement can run all the work that an event causes without counting idle time.

const tasks = new Map<number, () => void>();
const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = window;
let lastId = 0;

function enqueue(task: () => void): number {
  tasks.set(--lastId, task);
  return lastId;
}

Object.assign(window, {
  setImmediate: enqueue,
  setTimeout: (task: () => void, delay = 0) =>
    delay > 0 ? realSetTimeout(task, delay) : enqueue(task),
  clearTimeout: (id: number) => tasks.delete(id) || realClearTimeout(id),
});

async function drain(): Promise<void> {
  for (;;) {
    // Longer than any contestant's chain of promises; each result is checked afterwards.
    for (let turn = 0; turn < 40; turn++) await undefined;
    const [next] = tasks;
    if (!next) return;
    tasks.delete(next[0]);
    next[1]();
  }
}

/** How long something took, in ms. */
export interface Timing {
  /** Until all the script that it caused had run. */
  script: number;
  /** Until the frame that shows it had been laid out and painted. */
  painted: number;
}

/** Times an action and all the script that it causes, then has `verify` check the page. */
export async function timeScript(action: () => void, verify: () => void): Promise<number> {
  await drain();
  const start = performance.now();
  action();
  await drain();
  const elapsed = performance.now() - start;
  verify();
  return elapsed;
}

/** Times an action at the start of a frame, and that frame. */
export async function time(action: () => void, verify: () => void): Promise<Timing> {
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  const script = await timeScript(action, verify);
  // A message posted during a frame is delivered once the frame is done.
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  return { script, painted: performance.now() - start };
}
