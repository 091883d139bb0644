import { changes } from "./changes.js";
import { context } from "./context.js";
import { lettingGo } from "./letting-go.js";
import { sessions } from "./sessions.js";
import { shortcuts } from "./shortcuts.js";
import { subagents } from "./subagents.js";
import { tools } from "./tools.js";

/**
 * The table. A scenario has a `name` and `play({agent, project, start})`. It may name the features of the
 * support matrix that it `shows`, and the `only` agents that have the situation at all.
 */
const SCENARIOS = [...changes, ...shortcuts, ...lettingGo, ...sessions, ...context, ...tools, ...subagents];

export const scenariosFor = (agent) => SCENARIOS.filter(({ only }) => only?.includes(agent) ?? true);
