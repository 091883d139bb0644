import type { Reporter } from "./reporter.js";
import { OLDER_LISTS, type WrittenCheck, type WrittenCondition, type WrittenConfig } from "./schema.js";
import { isRefused, keyOf, type Mapping, type Place, type Scalar } from "./syntax.js";

// Later phases see only these types, so they cannot come to depend on an older spelling.
type Check = Omit<WrittenCheck, "manual" | "trigger">;
type Condition = Omit<WrittenCondition, "envVar" | "cmd">;
type Settings = Omit<
  WrittenConfig,
  (typeof OLDER_LISTS)[number] | "inject_datetime" | "engines" | "checks" | "conditions"
>;

export type CheckSyntax = Mapping<Check>;
export type ConditionSyntax = Mapping<Condition>;
export type ConfigSyntax = Mapping<Settings & { checks?: Check[]; conditions?: Condition[] }>;

/** Rewrites what the first Holdpoint accepted as today's language. Each value keeps the place where it was written. */
export function lowerOlderSpellings(config: Mapping<WrittenConfig>, reporter: Reporter): ConfigSyntax {
  const { fields, written } = config;
  const engines = written.get("engines");
  if (engines) reporter.report("engines-ignored", keyOf(engines));

  for (const condition of fields.conditions?.items ?? []) {
    rename(condition, "envVar", "variable", reporter);
    rename(condition, "cmd", "command", reporter);
  }

  const lists = ["checks", ...OLDER_LISTS] as const;
  const checks = lists.flatMap((list) => fields[list]?.items ?? []);
  for (const check of checks) {
    rename(check, "manual", "prompt", reporter);
    lowerTrigger(check, reporter);
  }
  if (fields.inject_datetime?.value) checks.push(datetimeCheck(fields.inject_datetime, checks));

  const complete = !lists.some((list) => isRefused(config, list));
  const { path, range } = fields.checks ?? config;
  return { ...config, fields: { ...fields, checks: { path, range, items: checks, complete } } };
}

/** Whether `current` now stands for `older`. */
function takeOver(
  { written }: Mapping<unknown>,
  older: string,
  current: string,
  reporter: Reporter,
): boolean {
  const [place, rival] = [written.get(older), written.get(current)];
  if (!place) return false;
  if (rival)
    reporter
      .report("conflicting-spellings", keyOf(place), older, current)
      .note("The other is here.", keyOf(rival));
  else written.set(current, place);
  return !rival;
}

function rename<T>(
  mapping: Mapping<T>,
  older: keyof T & string,
  current: keyof T & string,
  reporter: Reporter,
): void {
  if (takeOver(mapping, older, current, reporter)) mapping.fields[current] = mapping.fields[older];
}

function lowerTrigger(check: Mapping<WrittenCheck>, reporter: Reporter): void {
  const { trigger } = check.fields;
  if (!takeOver(check, "trigger", "when", reporter) || !trigger) return;
  const { type, pattern } = trigger.fields;
  const filter = type?.value === "custom" ? pattern : type;
  if (type?.value === "always") check.written.delete("when");
  // The filter has no key of its own that a fix could rename.
  else if (filter)
    check.fields.when = { ...keyOf(trigger), items: [{ ...filter, keyRange: undefined }], complete: true };
  else if (type && !trigger.written.has("pattern")) {
    reporter.report(
      "missing-key",
      type,
      "pattern",
      "this custom `trigger`",
      "It is a regex on the changed path.",
    );
  }
}

function datetimeCheck(origin: Place, checks: CheckSyntax[]): CheckSyntax {
  const taken = new Set(checks.map(({ fields }) => fields.id?.value));
  let id = "inject-datetime";
  for (let count = 2; taken.has(id); count++) id = `inject-datetime-${count}`;

  const place = keyOf(origin);
  const scalar = <const T>(value: T): Scalar<T> => ({ ...place, value });
  const mapping = <Fields extends object>(fields: Fields) => ({
    ...place,
    fields,
    written: new Map(Object.keys(fields).map((key) => [key, place])),
  });
  return mapping({
    id: scalar(id),
    label: scalar("Date and time"),
    on: scalar("message_submit"),
    inject: mapping({ datetime: scalar(true) }),
  });
}
