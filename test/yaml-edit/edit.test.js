import { describe, expect, test } from "vitest";
import { editYaml } from "../../src/workspace/yaml-edit/edit.js";
import { decodeConfig } from "../../src/workspace/yaml-edit/encoding.js";

const path = (dotted) => dotted.split(".").map((key) => (/^\d+$/.test(key) ? Number(key) : key));
const set = (at, value, order) => ({ op: "set", path: path(at), value, order });
const remove = (at) => ({ op: "remove", path: path(at) });
const append = (at, value, comment) => ({ op: "append", path: path(at), value, comment });
const check = { id: "b", cmd: "make" };

// prettier-ignore
const CASES = [
  ["a scalar keeps its comment and spacing", "a:   1   # why\nb: 2\n", set("a", 3), "a:   3   # why\nb: 2\n"],
  ["a string keeps its quotes", `a: 'x'\nb: "x"\n`, [set("a", "it's"), set("b", "y")], `a: 'it''s'\nb: "y"\n`],
  ["text that reads as another type is quoted", "a: x\n", set("a", "true"), 'a: "true"\n'],
  ["the same value changes nothing", "a: 0x10\n", set("a", 16), "a: 0x10\n"],
  ["a folded scalar stays folded", "a: > # why\n    one\n    two\n\nb: 1\n", set("a", "three\n"), "a: > # why\n    three\n\nb: 1\n"],
  ["several lines become a block", "- a: x # why\n  b: 1\n", set("0.a", "one\ntwo"), "- a: |- # why\n    one\n    two\n  b: 1\n"],
  ["a tag goes with its value", "a: !!str 1\n", set("a", 2), "a: 2\n"],
  ["a new key follows its map", "- a: 1\n  # about a\n\n- b: 2\n", set("0.c", 3), "- a: 1\n  c: 3\n  # about a\n\n- b: 2\n"],
  ["a new key takes its usual place", "a: 1\n\n# c\nc: 3\n", set("b", 2, ["a", "b", "c"]), "a: 1\nb: 2\n\n# c\nc: 3\n"],
  ["missing maps are created", "a: 1\n", set("b.c.d", "x"), "a: 1\nb:\n  c:\n    d: x\n"],
  ["an empty map opens", "g: {} # none\n", set("g.a", "x"), "g: # none\n  a: x\n"],
  ["a scalar becomes a list", "when: go # why\n", set("when", ["go", "rust"]), "when: [go, rust] # why\n"],
  ["a list keeps the lines that stay", "a:\n  - x # 1\n  - y # 2\n  - z # 3\n", set("a", ["x", "z"]), "a:\n  - x # 1\n  - z # 3\n"],
  ["a flow map gains a key", "- { id: a }\n", set("0.cmd", "a, b"), '- { id: a, cmd: "a, b" }\n'],
  ["a flow map loses keys", "- { a: 1, b: 2, c: 3 }\n", [remove("0.a"), remove("0.c")], "- { b: 2 }\n"],
  ["a flow list over lines", "a: [\n  x, # 1\n  y # 2\n]\n", append("a", "z"), "a: [\n  x, # 1\n  y, # 2\n  z\n]\n"],
  ["an item follows flow neighbours", "c:\n  - { id: a }\n", append("c", check), "c:\n  - { id: a }\n  - { id: b, cmd: make }\n"],
  ["an item with a comment", "c:\n  - id: a\n# next\nd: 1\n", append("c", check, "why"), "c:\n  - id: a\n  # why\n  - id: b\n    cmd: make\n# next\nd: 1\n"],
  ["an unindented list", "c:\n- id: a\nd: 1\n", append("c", check), "c:\n- id: a\n- id: b\n  cmd: make\nd: 1\n"],
  ["a spaced-out list", "c:\n  - x\n\n  - y\n", append("c", "z"), "c:\n  - x\n\n  - y\n\n  - z\n"],
  ["an empty key", "c: # soon\nd: 1\n", append("c", check), "c: # soon\n  - id: b\n    cmd: make\nd: 1\n"],
  ["an empty list", "c: []\n", append("c", check), "c:\n  - id: b\n    cmd: make\n"],
  ["a missing list", "# only this\n", append("c", check, "why"), "# only this\nc:\n  # why\n  - id: b\n    cmd: make\n"],
  ["CRLF", "c:\r\n  - id: a\r\n", append("c", check), "c:\r\n  - id: a\r\n  - id: b\r\n    cmd: make\r\n"],
  ["no final newline", "a: 1\nb: 2", [remove("b"), set("c", 3)], "a: 1\nc: 3"],
  ["the key on a dash's line", "- a: 1\n  b: 2\n", remove("0.a"), "- b: 2\n"],
  ["the last item leaves an empty list", "c: # all\n  # first\n  - x\n", remove("c.0"), "c: [] # all\n  # first\n"],
  ["a removal leaves one blank line", "- x\n\n- y\n\n- z\n", remove("1"), "- x\n\n- z\n"],
  ["a renamed key", "t:\n  manual: x # why\n", { op: "rename", path: ["t"], from: "manual", to: "prompt" }, "t:\n  prompt: x # why\n"],
  ["a moved item takes its own comment, and leaves a heading", "c:\n  # -- one --\n  # why\n  - a\n\n  - b\n\n  - c\n", { op: "move", path: ["c"], from: 0, to: 2 }, "c:\n  # -- one --\n  - b\n\n  - c\n\n  # why\n  - a\n"],
  ["the quotes of an empty string are not a style", 'a: ""\n', set("a", "x"), "a: x\n"],
  ["a moved item", "c:\n  - a: 1 # one\n  - b: |\n      x\n", { op: "move", path: ["c"], from: 1, to: 0 }, "c:\n  - b: |\n      x\n  - a: 1 # one\n"],
  ["a regex with a stray backslash elsewhere", 'a: "^x\\.y"\nb: 1\n', set("b", 2), 'a: "^x\\.y"\nb: 2\n'],
  ["an older trigger", "task:\n  - trigger: { type: always }\n", set("task.0.trigger.type", "go"), "task:\n  - trigger: { type: go }\n"],
  ["one field in several items", "c:\n  - { a: 1 }\n  - a: 1\n    b: 2\n", [set("c.0.a", 3), remove("c.1.a")], "c:\n  - { a: 3 }\n  - b: 2\n"],
  ["a kept blank line survives a move", "- |+\n  x\n- y\n\n- z\n", { op: "move", path: [], from: 0, to: 1 }, '- y\n\n- "x\\n"\n\n- z\n'],
  ["an alias keeps the old value", "a: &t 30\nb: *t\n", set("a", 60), "a: &t 60\nb: 30\n"],
  ["an edit through an alias", "a: &e { X: x }\nb: *e\n", set("b.Y", "y"), "a: &e { X: x }\nb:\n  X: x\n  Y: y\n"],
  ["a merged key is overridden", "- &a { t: 1 }\n- <<: *a\n", set("1.t", 2), "- &a { t: 1 }\n- <<: *a\n  t: 2\n"],
  ["a merged key is removed", "- &a { t: 1, u: 2 }\n- <<: *a\n", remove("1.t"), "- &a { t: 1, u: 2 }\n- u: 2\n"],
  ["a merge keeps the old value", "- &a { t: 1, u: 2 }\n- <<: *a\n", set("0.t", 3), "- &a { t: 3, u: 2 }\n- <<: *a\n  t: 1\n"],
  ["a merge gains nothing", "- &a { t: 1 }\n- <<: *a\n", set("0.u", 2), "- &a { t: 1, u: 2 }\n- t: 1\n"],
  ["an anchor is removed", "- &a { t: 1 }\n- { <<: *a, u: 2 }\n", remove("0"), "- { t: 1, u: 2 }\n"],
];

describe("editYaml", () => {
  test.each(CASES)("%s", (_, before, edits, after) => {
    expect(editYaml(before, [edits].flat())).toBe(after);
  });

  test.each([
    ["a: [", set("a", 1), "syntax error"],
    ["a: &x [*x]", set("b", 1), "syntax error"],
    ["a: text", append("a", 1), "a is not a list"],
    ["a: text", set("a.b", 1), "a is not a map"],
    ["m: { a: 1, b: 2 }", { op: "rename", path: ["m"], from: "a", to: "b" }, 'm already has "b"'],
  ])("refuses an edit that does not fit %s", (text, edit, message) => {
    expect(() => editYaml(text, [edit])).toThrow(message);
  });
});

describe("decodeConfig", () => {
  test.each([
    ["UTF-8", (text) => Buffer.from(text)],
    ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16LE with no mark", (text) => Buffer.from(text, "utf16le")],
  ])("keeps %s", (_, bytesOf) => {
    const { text, encode } = decodeConfig(bytesOf("a: é\r\n"));
    expect(text).toBe("a: é\r\n");
    expect(encode("a: 😀\r\n")).toEqual(bytesOf("a: 😀\r\n"));
  });
});
