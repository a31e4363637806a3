// For Node's command, whose own thread has nothing else to do. It is warm before any worker has started, and it keeps
// the tasks that others wait for, so that their data never move.
import { useArena } from "../arena.js";
import { watched } from "../progress.js";
import { helpTask, type HelpRequest } from "./product-parts.js";
import { SharedArena } from "./shared-arena.js";
import type { RemoteWorker } from "./remote.js";
import { type Request, Team } from "./team.js";

/** The caller hands out nothing while it works, so each worker has a task in hand after the one that it runs. */
const BACKLOG = 2;

function staysHome({ isUrgent, task }: Request): boolean {
  return isUrgent || Boolean(task.hasLongProducts);
}

/** Whether sending it leaves its input whole, so that it can be run again. */
function spendsNothing({ task, input }: Request): boolean {
  return task.spent?.(input) === undefined;
}

/** Without it the job is only slower. */
function sharedArenaIfPossible(): SharedArena | undefined {
  try {
    return new SharedArena();
  } catch {
    return undefined;
  }
}

/** The caller's thread, and one worker fewer than a pool would have. */
export class Crew extends Team {
  readonly started: Promise<boolean>;
  /** Each worker's unfinished tasks. */
  private readonly loads = new Map<RemoteWorker, Set<Request>>();
  /** Workers that have not answered yet. They get tasks anyway, as the caller may be at work when they do. */
  private readonly starting = new Set<RemoteWorker>();
  private isTurnDue = false;
  private readonly space = sharedArenaIfPossible();

  constructor(source: string, size: number) {
    super(size);
    try {
      while (this.workers.length < size - 1) this.add(source);
      this.started = Promise.resolve(true);
    } catch {
      this.started = Promise.resolve(false);
    }
  }

  private add(source: string): void {
    const worker = this.addWorker(source, (error) =>
      this.starting.has(worker) ? this.doWithout(worker) : this.close(error),
    );
    this.loads.set(worker, new Set());
    this.starting.add(worker);
    void worker.ping().then(() => this.starting.delete(worker));
  }

  /** For a worker that could not start, as when the process may open no more files. Its tasks go to the others. */
  private doWithout(worker: RemoteWorker): void {
    if (this.ending) return;
    this.queue.unshift(...(this.loads.get(worker) ?? []));
    this.loads.delete(worker);
    this.dispatch();
  }

  /** A turn waits for the event loop, so that results come in first, and the tasks that they call for. */
  protected dispatch(): void {
    if (this.isTurnDue || !this.queue.length) return;
    this.isTurnDue = true;
    setImmediate(() => {
      this.isTurnDue = false;
      this.takeTurn();
    });
  }

  private take(isWanted: (request: Request) => boolean): Request | undefined {
    const index = this.queue.findIndex(isWanted);
    return index < 0 ? undefined : this.queue.splice(index, 1)[0];
  }

  /** Gives a task to each worker that has fewer than so many. */
  private feed(most: number): void {
    for (const [worker, load] of this.loads) {
      const mayGo = (waiting: Request): boolean =>
        !staysHome(waiting) && (!this.starting.has(worker) || spendsNothing(waiting));
      const request = load.size < most ? this.take(mayGo) : undefined;
      if (!request) continue;
      load.add(request);
      void this.serve(request, (task, input) => worker.run(task, input)).then(() => load.delete(request));
    }
  }

  private takeTurn(): void {
    // A lone task is better run here than sent.
    if (this.queue.length > 1) this.feed(1);
    const own = this.queue.shift();
    if (!own) return;
    for (let most = 1; most <= BACKLOG; most++) this.feed(most);
    void this.serve(own, (task, input) => this.runHere(task, input));
    this.dispatch();
  }

  private runHere(task: Request["task"], input: unknown): unknown {
    if (this.space) useArena(this.space);
    if (task.isWatched) return watched(this.hear, () => task.run(input));
    if (!task.hasLongProducts || !this.space) return task.run(input);
    const invite = (request: HelpRequest): void => {
      for (const worker of this.loads.keys()) worker.run(helpTask, request).catch((error) => this.close(error));
    };
    return this.space.withHelp(invite, () => task.run(input));
  }

  override close(reason?: unknown): void {
    if (!this.ending) useArena(undefined);
    super.close(reason);
  }
}
