import type { CommandSpec } from "./command.js";

export const RELATION_COMMANDS: readonly CommandSpec[] = [];
