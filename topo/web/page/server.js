// Asking the server, which does all the mechanics.

const PATIENCE_MS = 1500;

/** A request that was turned down, with a message for the user. */
export class Refusal extends Error {}

export async function ask(job, fields = {}, signal = undefined) {
  const headers = { "Content-Type": "application/json" };
  let reply;
  try {
    const response = await fetch(`internal/${job}`, { method: "POST", headers, body: JSON.stringify(fields), signal });
    reply = response.ok ? await response.json() : { refused: `The server said: ${await response.text()}` };
  } catch {
    reply = { refused: "The server does not answer. Run topo serve again and reload: this browser keeps your work." };
  }
  if ("refused" in reply) throw new Refusal(reply.refused);
  return reply;
}

/**
 * A line of requests in which only the newest matters. One runs at a time, so replies keep their order, and one that
 * keeps a newer request waiting too long is broken off, which stops its work on the server.
 *
 * Returns a function (fields, receive). `receive(reply, newest)` gets {failure} in place of a refused reply.
 */
export function newestOnly(job) {
  let running = null;
  let waiting = null;

  async function run() {
    const { fields, receive } = waiting;
    const controller = new AbortController();
    waiting = null;
    running = { controller, since: performance.now(), timer: null };
    const reply = await ask(job, fields, controller.signal).catch((error) => ({ failure: error.message }));
    clearTimeout(running.timer);
    running = null;
    const newest = !waiting;
    if (waiting) run();
    if (!controller.signal.aborted) receive(reply, newest);
  }

  return (fields, receive) => {
    waiting = { fields, receive };
    if (!running) return void run();
    const { controller, since } = running;
    running.timer ??= setTimeout(() => controller.abort(), since + PATIENCE_MS - performance.now());
  };
}
