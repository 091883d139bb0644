import { expect, test } from "vitest";
import { CONFIG, eventually, useEditor } from "./support/editor.js";

const openEditor = useEditor();
const lintWith = (lines) => CONFIG.replace("# every file\n", `# every file\n${lines}`);

test("a wire from a filter or a condition narrows a check, and cutting it widens it again", async () => {
  const { wire, yaml, button } = await openEditor();
  await wire("Filter: python", "Check: Lint", ".react-flow__handle-left");
  await eventually(yaml).toBe(lintWith("    when: python\n"));
  await wire("Condition: has-spec", "Check: Lint");
  await eventually(yaml).toBe(lintWith("    when: backend\n    conditionId: has-spec\n"));

  await button("Disconnect has-spec from Lint").click();
  await eventually(yaml).toBe(lintWith("    when: backend\n"));
  await button("Disconnect backend from Lint").click();
  await eventually(yaml).toBe(CONFIG);
});

test("a wire between checks is a need, which follows a rename and goes with a deletion", async () => {
  const { wire, yaml, node, field, button } = await openEditor();
  await wire("Check: Lint", "Check: Python tests");
  await eventually(yaml).toBe(CONFIG.replace("pytest -q\n", "pytest -q\n    needs: [lint]\n"));
  await node("Check: Lint").click();
  await field("ID").pressSequentially("-js");
  await eventually(yaml).toMatch(/id: (\S*js\S*)\n[^]*needs: \[\1\]/);
  await button("Delete check").click();
  await eventually(yaml).not.toMatch(/lint|needs/i);
});

test("new trigger, filter, condition and check nodes are wired into one rule", async () => {
  const { page, choose, wire, yaml, field, button, node, verdict } =
    await openEditor("version: 1\nchecks: []\n");
  await choose("Add", "After a tool");
  await button("Settings").click();
  await choose("Add", "Command");
  await page.keyboard.type("Format");
  await field("Command").fill("gofmt -w {files}");
  await wire("Trigger: After a tool", "Check: Format");
  await choose("Add", "File filter");
  await field("When").fill("go");
  await field("When").press("Enter");
  await wire("Filter: go", "Check: Format");
  await choose("Add", "Condition");
  await page.keyboard.type("is-go");
  await field("Path").fill("go.mod");
  await wire("Condition: is-go", "Check: Format");

  await eventually(yaml).toBe(`version: 1
conditions:
  - id: is-go
    operator: file_exists
    path: go.mod
checks:
  - id: new-check
    label: Format
    on: after_tool
    when: go
    conditionId: is-go
    cmd: gofmt -w {files}
`);
  await eventually(verdict).not.toContain("error");
  await eventually(() => node("Filter: go").count()).toBe(1);
});

test("a wire against the flow is refused with the reason", async () => {
  const { wire, yaml, notice } = await openEditor();
  await wire("Check: Lint", "Filter: python");
  await eventually(notice).toContain("Wires run from a trigger");
  expect(await yaml()).toBe(CONFIG);
});

test("a filter keeps its checks while it is emptied and filled again", async () => {
  const { node, field, button, yaml } = await openEditor();
  await node("Filter: python").click();
  await button("Remove python").click();
  await field("Files").fill("**/*.py");
  await field("Files").press("Enter");
  await eventually(yaml).toBe(CONFIG.replace("when: python", 'files: ["**/*.py"]'));
});

test("dragging a node moves it and not the document, and Tidy up puts it back", async () => {
  const { page, node, button, yaml } = await openEditor();
  const place = () => node("Check: Lint").boundingBox();
  await node("Check: Lint").hover();
  const start = await place();
  await page.mouse.down();
  await page.mouse.move(start.x + 100, start.y + 350, { steps: 5 });
  await page.mouse.up();
  await eventually(async () => (await place()).y).toBeGreaterThan(start.y + 200);
  await button("Tidy up").click();
  await eventually(place).toEqual(start);
  expect(await yaml()).toBe(CONFIG);
});

test("the keyboard alone walks the graph, connects, edits, deletes, undoes and saves", async () => {
  const { page, repo, yaml, button, node } = await openEditor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await button("Add").first().focus();
  await press("Tab", "ArrowRight", "ArrowDown", "ArrowLeft", "c", "ArrowRight", "ArrowUp", "c");
  await eventually(yaml).toBe(lintWith("    when: python\n"));

  await press("Enter");
  await page.keyboard.type("Style");
  await node("Check: Style").waitFor();
  await press("Escape", "Delete");
  await eventually(yaml).not.toContain("Style");
  await press("Control+z", "Control+s");
  await page.locator("button:focus", { hasText: "Save and compile" }).waitFor();
  await press("Enter");
  await eventually(() => repo.read("checks.yaml")).toBe(
    lintWith("    when: python\n").replace('"Lint"', '"Style"'),
  );
});

test("200 checks lay out with no overlap, and can be searched, edited and saved", async () => {
  const scopes = ["go", "python", "rust", "docs", "ci"];
  const checks = Array.from(
    { length: 200 },
    (_, n) => `  - { id: c${n}, label: Step ${n}, when: ${scopes[n % 5]}, cmd: make t${n} }\n`,
  );
  const { page, node, field, save, repo } = await openEditor(`version: 1\nchecks:\n${checks.join("")}`);
  const nodes = page.locator(".react-flow__node");
  await eventually(() => nodes.count()).toBe(206);
  const boxes = await nodes.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  const overlap = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);

  await page.getByRole("searchbox").fill("t199");
  await eventually(() => nodes.count()).toBe(3);
  await node("Check: Step 199").click();

  // In a file this long the document trails the keys, and must catch up before anything else happens to it.
  await field("Label").pressSequentially("!?");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+y");
  await field("Hint").pressSequentially("Try again");
  await save();
  expect(repo.read("checks.yaml")).toMatch(
    /id: c199, label: [^,]*!\?[^,]*, when: ci, cmd: make t199, hint: Try again }\n$/,
  );
});
