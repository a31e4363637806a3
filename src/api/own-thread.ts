import { Crew } from "../engine/threads/crew.js";
import { useTeams } from "../engine/threads/job.js";

/** From now on, the caller's thread works in each long job that cannot be cancelled. Only for the command, in Node. */
export function workInJobs(): void {
  useTeams((source, size) => new Crew(source, size));
}
