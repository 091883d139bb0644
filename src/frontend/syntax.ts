import type { Path } from "./diagnostic.js";
import { quote } from "./wording.js";

export type Range = readonly [start: number, end: number];

export interface Place {
  path: Path;
  range: Range;
  /** Where the key is, if this is the value of one. */
  keyRange?: Range | undefined;
}

/**
 * The syntax tree of a value of the schema's type `T`. It holds only what passed the schema, and remembers where
 * something did not, so that later phases find their own mistakes without repeating or compounding that one.
 */
export type Syntax<T> = [Extract<T, unknown[]>] extends [never]
  ? [T] extends [object]
    ? string extends keyof T
      ? Dictionary
      : Mapping<T>
    : Scalar<T>
  : List<Syntax<Extract<T, unknown[]>[number]>>;

export interface Scalar<T = string> extends Place {
  value: T;
}

export interface List<Item = Scalar> extends Place {
  items: Item[];
  /** False if an item was refused. */
  complete: boolean;
}

export interface Mapping<T> extends Place {
  fields: { [Key in keyof T]?: Syntax<NonNullable<T[Key]>> };
  /** Every key that the author meant to write: also one that is misspelt, or whose value was refused. */
  written: Map<string, Place>;
}

/** A mapping whose keys are the author's own names. */
export interface Dictionary extends Place {
  entries: Map<string, Scalar>;
  written: Map<string, Place>;
}

export const keyOf = ({ path, range, keyRange }: Place): Place => ({ path, range: keyRange ?? range });

/** A place in the text that belongs to no value. */
export const between = (start: number, end: number): Place => ({ path: [], range: [start, end] });

/** Whether a key was written, and its value, or an item of it, has already been reported. */
export function isRefused<T>({ fields, written }: Mapping<T>, key: keyof T & string): boolean {
  const field = fields[key] as Partial<List> | undefined;
  return written.has(key) && (field === undefined || field.complete === false);
}

/** How a message starts when it is about the value at a place. */
export function subjectAt({ path }: Place): string {
  const last = path.at(-1);
  if (last === undefined) return "The file";
  return typeof last === "number" ? `An item of ${quote(String(path.at(-2)))}` : quote(last);
}
