import type { Agent } from "../ir/program.js";
import type { Backend } from "./backend.js";
import { claude } from "./claude.js";
import { codex } from "./codex.js";
import { copilot } from "./copilot.js";
import { cursor } from "./cursor.js";
import { gemini } from "./gemini.js";

export const BACKENDS: Record<Agent, Backend> = { claude, copilot, cursor, codex, gemini };
