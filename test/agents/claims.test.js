// The support matrix may claim only what the scenarios show.
import { expect, test } from "vitest";
import { FEATURES } from "../../src/backends/features.ts";
import { BACKENDS } from "../../src/backends/registry.ts";
import { HOSTS } from "./rig/hosts/index.js";
import { scenariosFor } from "./scenarios/index.js";

test("the suite drives exactly the versions that the backends call tested", () => {
  const tested = Object.values(BACKENDS).filter(({ testedVersion }) => testedVersion !== undefined);
  expect(Object.fromEntries(HOSTS.map(({ agent, version }) => [agent, version]))).toEqual(
    Object.fromEntries(tested.map(({ agent, testedVersion }) => [agent, testedVersion])),
  );
});

test.for(HOSTS)("a scenario shows each feature claimed for $agent", ({ agent }) => {
  const shown = scenariosFor(agent).flatMap(({ shows = [] }) => shows);
  const claimed = Object.keys(FEATURES).filter(
    (feature) => BACKENDS[agent].support[feature].level !== "none",
  );
  expect(
    claimed.filter((feature) => !shown.includes(feature)),
    "claimed, not shown",
  ).toEqual([]);
  expect(
    shown.filter((feature) => !(feature in FEATURES)),
    "no such feature",
  ).toEqual([]);
});
