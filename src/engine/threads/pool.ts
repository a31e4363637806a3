import type { RemoteWorker } from "./remote.js";
import { Team } from "./team.js";

/** Workers that leave the caller's thread free. They share no memory, so pages need no cross-origin isolation. */
export class Pool extends Team {
  private readonly idle: RemoteWorker[] = [];
  readonly started: Promise<boolean>;

  constructor(source: string, size: number) {
    super(size);
    this.started = new Promise((resolve) => {
      try {
        for (let index = 0; index < size; index++) this.add(source, resolve);
      } catch {
        resolve(false);
      }
    });
  }

  private add(source: string, onStart: (isUsable: boolean) => void): void {
    const worker = this.addWorker(source, (error) => {
      onStart(false);
      this.close(error);
    });
    void worker.ping().then(() => {
      onStart(true);
      return this.keepBusy(worker);
    });
  }

  /** Gives a worker the waiting tasks, one after another, until there are none. */
  private async keepBusy(worker: RemoteWorker): Promise<void> {
    for (let request = this.queue.shift(); request; request = this.queue.shift()) {
      await this.serve(request, (task, input) => worker.run(task, input));
      // That result may call for an urgent task. A message there and back gives its callers time to queue one.
      if (this.queue.length && !this.queue[0].isUrgent) await worker.ping();
    }
    this.idle.push(worker);
  }

  protected dispatch(): void {
    const worker = this.idle.pop();
    if (worker) void this.keepBusy(worker);
  }
}
