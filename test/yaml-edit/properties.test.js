import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { editYaml } from "../../src/workspace/yaml-edit/edit.js";

const RUNS = { seed: Number(process.env.SEED ?? 6), numRuns: Number(process.env.RUNS ?? 300) };

const BY_HAND = `# head
version: 1 # one
x-base: &base
  timeout: &slow 300
  env: &env { CI: "1" }

conditions:
patterns: {}
task:
- id: old # kept
  trigger: {type: custom, pattern: '^a'}
  manual: >
    Folded text
    over lines.

checks:
  # section
  - &first
    id: a
    <<: *base
    files: [
      "*.js", # scripts
      '!x'
    ]

  - { <<: [*first, *base], id: b, timeout: *slow, needs: [] }
  - id: c
    env: *env
    cmd: |+
      kept

  -
    id: d
    when:
      - go   # first
      - rust
    hint: plain text
      that goes on
# tail
`;

const pieces = fc.constantFrom(..."ab \n\t#:-,'\"\\[]{}&*|>é\r\u0085", "true", "1", ": ", " #", "---");
const text = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join(""));
const key = fc.constantFrom("id", "cmd", "env", "timeout", "a b", "on", "x: y");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null)),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const read = (source) => JSON.parse(JSON.stringify(parse(source, { merge: true })));
const layout = fc.record({
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  collectionStyle: fc.constantFrom("any", "flow"),
  lineWidth: fc.constantFrom(0, 30),
});
const generated = fc.tuple(value, value, layout).map(([a, b, options]) => stringify({ a, b }, options));
const document = fc
  .tuple(fc.oneof(fc.constant(BY_HAND), generated), fc.boolean(), fc.boolean())
  .map(([source, crlf, cut]) => (cut ? source.slice(0, -1) : source).replaceAll("\n", crlf ? "\r\n" : "\n"))
  .filter((source) => !/\|\d?\+[^]*[^l\n]$/.test(source));

function* collectionsIn(data, path = []) {
  if (typeof data !== "object" || data === null) return;
  yield { path, collection: data };
  for (const [name, child] of Object.entries(data))
    yield* collectionsIn(child, [...path, Array.isArray(data) ? Number(name) : name]);
}

/** Changes `data` in place, and returns the edit that should do the same to the text. */
function change(data, { where, which, how, newKey, newValue }) {
  const collections = [...collectionsIn(data)];
  const { path, collection } = collections[where % collections.length];
  const isList = Array.isArray(collection);
  const keys = isList ? [...collection.keys()] : Object.keys(collection);
  const chosen = keys[which % keys.length];
  if (how === "add" || chosen === undefined) {
    collection[isList ? keys.length : newKey] = newValue;
    return { op: isList ? "append" : "set", path: isList ? path : [...path, newKey], value: newValue };
  }
  if (how === "move" && isList && chosen > 0) {
    const [from, to] = where % 2 ? [0, chosen] : [chosen, 0];
    collection.splice(to, 0, ...collection.splice(from, 1));
    return { op: "move", path, from, to };
  }
  if (how === "move" && !isList && !(newKey in collection)) {
    collection[newKey] = collection[chosen];
    delete collection[chosen];
    return { op: "rename", path, from: chosen, to: newKey };
  }
  if (how !== "remove") collection[chosen] = newValue;
  else if (isList) collection.splice(chosen, 1);
  else delete collection[chosen];
  return { op: how === "remove" ? "remove" : "set", path: [...path, chosen], value: newValue };
}

const choice = fc.record({
  where: fc.nat(),
  which: fc.nat(),
  how: fc.constantFrom("add", "set", "remove", "move"),
  newKey: key,
  newValue: value,
});

test("any series of edits gives the data that was meant, in the file's own line endings", () => {
  fc.assert(
    fc.property(document, fc.array(choice, { minLength: 1, maxLength: 4 }), (source, choices) => {
      let edited = source;
      for (const each of choices) {
        const data = read(edited);
        edited = editYaml(edited, [change(data, structuredClone(each))]);
        expect(read(edited)).toEqual(data);
        if (source.endsWith("\r\n")) expect(edited).not.toMatch(/(?<!\r)\n/);
      }
    }),
    RUNS,
  );
});

test("setting one field leaves every other line as it was", () => {
  const fields = [
    [["version"], "version: 1"],
    [["task", 0, "id"], "id: old"],
    [["task", 0, "trigger", "pattern"], "trigger:"],
    [["checks", 1, "id"], "id: b"],
    [["checks", 3, "when", 0], "- go"],
  ];
  fc.assert(
    fc.property(fc.constantFrom(...fields), value, ([path, marker], newValue) => {
      const lines = BY_HAND.split("\n");
      const line = lines.findIndex((each) => each.includes(marker));
      const edited = editYaml(BY_HAND, [{ op: "set", path, value: newValue }]).split("\n");
      expect(edited.slice(0, line)).toEqual(lines.slice(0, line));
      expect(edited.slice(line + 1 - lines.length)).toEqual(lines.slice(line + 1));
      expect(edited.join("\n")).toContain(/#.*|$/.exec(lines[line])[0]);
    }),
    RUNS,
  );
});
