version: "1"
agents: codex
parallel: 4
max_attempts: 0
checks:
  - { id: test, label: Tests, cmd: npm test }
