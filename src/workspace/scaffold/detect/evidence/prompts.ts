import { fileBelow, type Tree } from "../project/tree.js";
import { specificationIn } from "./conventions/contracts.js";

/** A reminder about something that no tool can decide. */
export interface Prompt {
  id: string;
  label: string;
  evidence: string;
  when?: string;
  prompt: string;
  /** An existing prompt or review that matches already asks for this. */
  topic: RegExp;
}

const MIGRATION =
  /\.prisma$|(^|\/)(alembic\.ini$|db\/migrate\/|migrations?\/(.*\.sql|(?=.*\d).*\.(py|rb|go|[jt]s))$)/;
const ROUTE = /(^|\/)(api|server|routes|controllers)\/.*\.(?!ya?ml$|json$)\w+$/;

export function findPrompts(tree: Tree): Prompt[] {
  const root = tree.folder(".");
  const prompts: Prompt[] = [];
  const migration = fileBelow(root, MIGRATION);
  if (migration && !/(^|\/)(e2e|tests?|codemods?)\//.test(migration)) {
    prompts.push({
      id: "migrations",
      label: "Migrations",
      evidence: `there is ${migration}`,
      when: "database",
      prompt: "If you changed the schema, add a new migration for it. Never edit one that has been applied.",
      topic: /migrat/i,
    });
  }
  const specification = specificationIn(root);
  if (specification) {
    prompts.push({
      id: "openapi",
      label: "OpenAPI",
      evidence: `there is ${specification}`,
      when: fileBelow(root, ROUTE) && "backend",
      prompt: `If you changed a route, a request or a response, bring ${specification} in line with it.`,
      topic: /open.?api|swagger/i,
    });
  }
  return prompts;
}
