import type { Agent } from "../ir/program.js";
import { fs, paths } from "./builtins.js";
import { isRecord, parseJson, readText } from "./disk.js";
import { statsOf } from "./git/content.js";
import type { Repository } from "./repository.js";
import { STATE_VERSION, stateFolder } from "./store.js";

export type Decision =
  "passed" | "blocked" | "gave-up" | "deferred" | "denied" | "asked" | "approved" | "rejected" | "error";

/** One line of `holdpoint log`. */
export interface JournalEntry {
  time: string;
  agent: Agent;
  session: string;
  event: string;
  decision: Decision;
  detail: string;
}

const JOURNAL_BYTES = 512 * 1024;

const journalPath = (repository: Repository) => paths.join(stateFolder(repository), "decisions.jsonl");

export function appendToJournal(repository: Repository, entry: Omit<JournalEntry, "time">): void {
  const path = journalPath(repository);
  const line = JSON.stringify({ version: STATE_VERSION, time: new Date().toISOString(), ...entry });
  try {
    const stats = statsOf(path);
    if (!stats) fs.mkdirSync(paths.dirname(path), { recursive: true });
    else if (stats.size > JOURNAL_BYTES) fs.renameSync(path, `${path}.old`);
    // Each entry starts its own line, so one that a full disk cut short spoils no other.
    fs.appendFileSync(path, `\n${line}`);
  } catch {
    // The decision stands even where it cannot be recorded.
  }
}

/** Oldest first. */
export function readJournal(repository: Repository): JournalEntry[] {
  const path = journalPath(repository);
  const lines = [`${path}.old`, path].flatMap((file) => readText(file)?.split("\n") ?? []);
  const fields = ["time", "agent", "session", "event", "decision", "detail"];
  return lines
    .map(parseJson)
    .filter(
      (entry): entry is JournalEntry =>
        isRecord(entry) && fields.every((key) => typeof entry[key] === "string"),
    );
}
