// Node can hang as it exits, if the compiler is still at work on another thread and then needs a collection, which only
// the main thread can start (nodejs/node issue 54918). Node would wait for that work anyway, but without listening.

/** Longer than a tick of the scheduler, at which the time of other threads is counted. */
const PAUSE_MILLISECONDS = 5;
/** In a pause with more processor time than this, some thread was at work. */
const IDLE_MICROSECONDS = 1000;
const MOST_PAUSES = 50;

/** Keeps the event loop turning until the process is idle. */
export async function settle(): Promise<void> {
  for (let pause = 0; pause < MOST_PAUSES; pause++) {
    const before = process.cpuUsage();
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    const { user, system } = process.cpuUsage(before);
    if (user + system < IDLE_MICROSECONDS) return;
  }
}
