import { useState } from "react";
import { followPattern, unusedName } from "../model/edits.js";
import { shapeOf } from "../model/language.js";
import { fieldsOf } from "../model/outline.js";
import { change } from "../state/document.js";
import { Button, IconButton } from "../ui/Button.js";
import { bind, type ControlProps } from "./binding.js";
import { TextInput } from "./TextInput.js";

/** Names and their values: `env`, `patterns` and the guides. */
export function Dictionary({ binding, id, "aria-describedby": describedBy }: ControlProps) {
  const { label, path, shape, look, write } = binding;
  const entries = fieldsOf(binding.value);
  const names = Object.keys(entries);
  const [added, setAdded] = useState<string>();

  function add() {
    const name = unusedName(path.at(-1) === "env" ? "NAME" : "name", names).replace("NAME-", "NAME_");
    setAdded(name);
    change((outline) => write({ [name]: "", ...entries }, outline));
  }
  const rename = (from: string, to: string) =>
    change((outline) => [
      { op: "rename", path, from, to },
      ...(path[0] === "patterns" ? followPattern(outline, from, to) : []),
    ]);
  const remove = (name: string) =>
    change((outline) =>
      names.length > 1 ? [{ op: "remove", path: [...path, name] }] : write(undefined, outline),
    );

  return (
    <div className="dictionary" role="group" aria-labelledby={`${id}-label`} aria-describedby={describedBy}>
      {names.map((name, index) => (
        <div key={index} className="entry">
          <Name name={name} isNew={name === added} onRename={(to) => rename(name, to)} />
          <IconButton icon="delete" label={`Remove ${name}`} onClick={() => remove(name)} />
          <TextInput
            id={`${id}-${index}`}
            aria-label={`Value of ${name}`}
            binding={{
              ...bind([...path, name], shapeOf(shape, name), entries[name]),
              required: true,
              look,
              fallback: "Value",
            }}
          />
        </div>
      ))}
      <Button icon="add" look="quiet" aria-label={`Add to ${label}`} onClick={add}>
        Add
      </Button>
    </div>
  );
}

/** A key changes when the typing ends, since on the way it may equal another key. */
function Name({ name, isNew, onRename }: { name: string; isNew: boolean; onRename(to: string): void }) {
  const [typed, setTyped] = useState<string>();
  function commit() {
    if (typed?.trim()) onRename(typed.trim());
    setTyped(undefined);
  }
  return (
    <input
      className="input code"
      aria-label={`Name of ${name}`}
      data-own-undo={typed}
      autoFocus={isNew}
      spellCheck={false}
      value={typed ?? name}
      onFocus={({ target }) => isNew && target.select()}
      onChange={({ target }) => setTyped(target.value)}
      onKeyDown={({ key }) => key === "Enter" && commit()}
      onBlur={commit}
    />
  );
}
