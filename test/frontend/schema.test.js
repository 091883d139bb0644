import Ajv from "ajv";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { decode } from "../../src/frontend/decode.js";
import { editorSchema } from "../../src/frontend/editor-schema.js";
import { expectGoldenFile } from "../support/golden.js";
import { PROJECT } from "../support/repo.js";

const schema = JSON.parse(editorSchema());
const accepts = new Ajv({ allowUnionTypes: true, allowMatchingProperties: true }).compile(schema);

test("the editors' schema is up to date", () => {
  expectGoldenFile("schema/checks.schema.json", editorSchema());
});

test("every key has a description", () => {
  const keys = [];
  JSON.stringify(schema, (name, value) => {
    if (name === "properties") keys.push(...Object.entries(value));
    return value;
  });
  expect(keys.length).toBeGreaterThan(40);
  expect(keys.filter(([, { description }]) => !description)).toEqual([]);
});

test("editors accept every feature, older spellings included", () => {
  // These two are forgiven by the compiler alone: one is invalid YAML, and one has `cmd: true`.
  const forgiven = ["language-regex-in-double-quotes", "language-scalars-as-text"];
  const cases = readdirSync(join(PROJECT, "test/golden")).filter(
    (name) => /^(language|backend)-/.test(name) && !forgiven.includes(name),
  );
  expect(cases.length).toBeGreaterThan(10);
  for (const name of cases) {
    const { text } = decode(readFileSync(join(PROJECT, "test/golden", name, "checks.yaml")));
    accepts(parse(text, { merge: true }));
    expect(accepts.errors, name).toBeNull();
  }
});

test.each([
  { chekcs: [] },
  { checks: [{ id: "a", label: "A", cmd: "x", on: "stop" }] },
  { agents: ["cluade"] },
])("editors refuse %j", (config) => {
  expect(accepts(config)).toBe(false);
});
