import { CheckSchema, ConfigSchema } from "./schema.js";

/** The text of schema/checks.schema.json. Five lists hold checks, so that shape is written once and referred to. */
export function editorSchema(): string {
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    ...ConfigSchema,
    definitions: { check: CheckSchema },
  };
  const shared = (key: string, value: unknown) =>
    key === "items" && isCheck(value) ? { $ref: "#/definitions/check" } : value;
  return `${JSON.stringify(schema, shared, 2)}\n`;
}

const isCheck = (value: unknown) => (value as { title?: string }).title === CheckSchema.title;
