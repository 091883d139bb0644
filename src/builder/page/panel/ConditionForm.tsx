import { Problems } from "../dock/Problems.js";
import { removeCondition, renameCondition, setOperator } from "../model/edits.js";
import { CONDITION, fieldsOfOperator, keysOf, shapeOf } from "../model/language.js";
import type { ConditionEntry, Outline } from "../model/outline.js";
import { problemsAt } from "../model/problems.js";
import { conditionField, conditionKey } from "../model/spellings.js";
import { nameOf } from "../model/wording.js";
import { change } from "../state/document.js";
import { getState, useStore } from "../state/store.js";
import { IconButton } from "../ui/Button.js";
import { bind, type Binding } from "./binding.js";
import { Field } from "./Field.js";
import { CheckLinks, Form, Section } from "./Form.js";

export function ConditionForm({ outline, condition }: { outline: Outline; condition: ConditionEntry }) {
  const { path, fields, id, operator } = condition;
  const needed = ["id", "operator", ...fieldsOfOperator(operator)];
  const keys = keysOf(CONDITION).filter(
    (key) => needed.includes(key) || (key in fields && !shapeOf(CONDITION, key).deprecated),
  );
  const written = keys.map((key) => conditionKey(fields, key));
  const problems = problemsAt(
    useStore((state) => state.diagnostics),
    path,
  );

  const particular: Record<string, Partial<Binding>> = {
    id: {
      write: (value, before) =>
        renameCondition(before, before.conditions[path[1]] ?? condition, String(value)),
    },
    operator: { write: (value) => setOperator(condition, String(value)) },
  };
  const bindingOf = (key: string): Binding => ({
    ...bind([...path, conditionKey(fields, key)], shapeOf(CONDITION, key), conditionField(fields, key)),
    label: nameOf(key),
    required: needed.includes(key),
    ...particular[key],
  });
  const remove = () =>
    change(() => removeCondition(outline, condition), {
      selection: undefined,
      drafts: getState().drafts.filter((draft) => draft.condition !== id),
    });

  return (
    <Form
      icon="condition"
      kind="Condition"
      title={id}
      tools={<IconButton icon="delete" label="Delete condition" onClick={remove} />}
    >
      <Section>
        <Problems
          diagnostics={problems.filter((problem) => !written.includes(String(problem.path[path.length])))}
        />
        {keys.map((key) => (
          <Field key={key} binding={bindingOf(key)} />
        ))}
      </Section>
      <CheckLinks title="Used by" checks={outline.checks.filter(({ route }) => route.condition === id)} />
    </Form>
  );
}
