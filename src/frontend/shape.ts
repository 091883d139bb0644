import type { ErrorObject } from "ajv";
import type { Reporter } from "./reporter.js";
import { allows, ConfigSchema, shapeUnder, type Shape, type WrittenConfig } from "./schema.js";
import { reportMissingKey, reportUnknownKey, reportWrongValue } from "./shape-errors.js";
import type { Dictionary, List, Mapping, Place, Scalar } from "./syntax.js";
import { readText } from "./text.js";
import type { MapNode, Node } from "./tree.js";
import validate from "./validator.generated.js";

/** Validates the tree against the schema, and returns the part of it that passed. */
export function checkShape(tree: Node, reporter: Reporter): Mapping<WrittenConfig> | undefined {
  const errors = errorsByPointer(toData(tree, ConfigSchema));

  function check(written: Node, shape: Shape, place: Place, pointer: string): Place | undefined {
    const node = asMeant(written, shape);
    if (node.kind === "refused") return undefined;
    if (errors.get(pointer)?.some(({ keyword }) => !ABOUT_KEYS.has(keyword))) {
      reportWrongValue(node, shape, place, reporter);
      return undefined;
    }
    if (node.kind === "map") return checkMap(node, shape, place, pointer);
    if (node.kind === "scalar") {
      const value = typeof node.value === "string" ? readText(node, shape, place, reporter) : node.value;
      return value === undefined ? undefined : ({ ...place, value } as Scalar<unknown>);
    }
    const items = node.items.flatMap((item, index) => {
      const itemPlace = written === node ? { path: [...place.path, index], range: item.range } : place;
      return check(item, shape.items ?? {}, itemPlace, `${pointer}/${index}`) ?? [];
    });
    return { ...place, items, complete: items.length === node.items.length } as List<Place>;
  }

  function checkMap(node: MapNode, shape: Shape, place: Place, pointer: string): Place | undefined {
    const written = new Map<string, Place>();
    const entries = new Map<string, Place>();
    for (const [key, { keyRange, node: value }] of node.entries) {
      const range = value.range[0] < value.range[1] ? value.range : keyRange;
      const valuePlace = { path: [...place.path, key], range, keyRange };
      const valueShape = shapeUnder(shape, key);
      written.set(key, valuePlace);
      if (!valueShape?.type && !valueShape?.enum) continue;
      const checked = check(value, valueShape, valuePlace, `${pointer}/${escapePointer(key)}`);
      if (checked) entries.set(key, checked);
    }

    const paramsOf = (keyword: string) =>
      (errors.get(pointer) ?? []).filter((error) => error.keyword === keyword).map(({ params }) => params);
    for (const { additionalProperty: key } of paramsOf("additionalProperties")) {
      const keyPlace = written.get(key) ?? place;
      written.delete(key);
      const meant = reportUnknownKey(key, shape, keyPlace, node, reporter);
      if (meant && !written.has(meant)) written.set(meant, keyPlace);
    }
    if (!node.complete) return undefined;
    for (const { missingProperty: key } of paramsOf("required")) {
      if (!written.has(key)) reportMissingKey(key, shape, place, reporter);
    }
    return shape.properties
      ? ({ ...place, written, fields: Object.fromEntries(entries) } as Mapping<unknown>)
      : ({ ...place, written, entries } as Dictionary);
  }

  return check(tree, ConfigSchema, { path: [], range: tree.range }, "") as Mapping<WrittenConfig> | undefined;
}

const ABOUT_KEYS = new Set(["required", "additionalProperties"]);

/** Reads a scalar as the schema would have it: as text, as a list of one, or, if it is empty, as an empty value. */
function asMeant(node: Node, shape: Shape): Node {
  if (node.kind !== "scalar") return node;
  const { range, value, text } = node;
  if (value === null && allows(shape, "array")) return { kind: "list", range, items: [] };
  if (value === null && allows(shape, "object"))
    return { kind: "map", range, entries: new Map(), complete: true };
  if (!allows(shape, "string")) return node;
  if (allows(shape, "array")) return { kind: "list", range, items: [node] };
  return { ...node, value: value === null ? "" : text };
}

/** What Ajv validates. It goes only as deep as the schema does, so free keys are never expanded. */
function toData(written: Node, shape: Shape | undefined): unknown {
  if (!shape) return null;
  const node = asMeant(written, shape);
  switch (node.kind) {
    case "refused":
      return null;
    case "scalar":
      return node.value;
    case "list":
      return node.items.map((item) => toData(item, shape.items));
    case "map":
      return Object.fromEntries(
        Array.from(node.entries, ([key, entry]) => [key, toData(entry.node, shapeUnder(shape, key))]),
      );
  }
}

function errorsByPointer(data: unknown): Map<string, ErrorObject[]> {
  const byPointer = new Map<string, ErrorObject[]>();
  if (validate(data)) return byPointer;
  for (const error of validate.errors ?? []) {
    const errors = byPointer.get(error.instancePath) ?? [];
    errors.push(error);
    byPointer.set(error.instancePath, errors);
  }
  return byPointer;
}

const escapePointer = (key: string) => key.replaceAll("~", "~0").replaceAll("/", "~1");
