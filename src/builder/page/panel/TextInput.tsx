import { useState } from "react";
import { allows } from "../../../frontend/schema.js";
import { valueAt } from "../../../workspace/yaml-edit/data.js";
import { textOf } from "../model/outline.js";
import { endTyping, typeInto } from "../state/document.js";
import type { Binding, ControlProps } from "./binding.js";

/** A block scalar ends in a line break that nobody thinks of as part of the text. */
const FINAL_BREAK = /\n$/;

function valueOf(text: string, { shape, required }: Binding, original: unknown): unknown {
  if (text === "") return required ? "" : undefined;
  if (!allows(shape, "string")) return text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;
  if (text === textOf(original)) return original;
  return FINAL_BREAK.test(textOf(original)) ? `${text}\n` : text;
}

export function TextInput({ binding, ...props }: ControlProps & { "aria-label"?: string }) {
  const { shape, value, look, fallback } = binding;
  // "1." or a final line break do not survive the trip through the document, but must stay under the cursor.
  const [typed, setTyped] = useState<{ text: string; value: unknown }>();
  const isNumber = !allows(shape, "string");
  const isName = ["id", "label"].includes(String(binding.path.at(-1)));

  function type(text: string) {
    typeInto(props.id, (outline) => {
      const edited = valueOf(text, binding, valueAt(outline.data, binding.path));
      setTyped({ text, value: edited });
      return binding.write(edited, outline);
    });
  }
  const Element = isNumber || isName ? "input" : "textarea";
  return (
    <Element
      {...props}
      className={look === "prose" ? "input" : "input code"}
      rows={Element === "textarea" ? 1 : undefined}
      inputMode={isNumber ? "decimal" : undefined}
      spellCheck={look === "prose"}
      autoComplete="off"
      placeholder={textOf(fallback ?? shape.default)}
      value={typed && typed.value === value ? typed.text : textOf(value).replace(FINAL_BREAK, "")}
      onChange={(event) => type(event.target.value)}
      onBlur={() => {
        endTyping();
        setTyped(undefined);
      }}
    />
  );
}
