version: 1
agents: [claude, copilot]
checks:
  - id: test
    label: Unit tests
    files: ["**/*.mjs"]
    cmd: node sum.test.mjs
    hint: Fix the code, not the test.
