import type { CommandSpec } from "./command.js";

export const CHECKING_COMMANDS: readonly CommandSpec[] = [];
