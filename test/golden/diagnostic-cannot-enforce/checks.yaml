version: 1
agents: [codex, gemini, cursor]
checks:
  - { id: reset, label: Reset, command: db reset, ask: This wipes the database. }
  - { id: tests, label: Tests, subagent: tester, cmd: npm test }
  - { id: audit, label: Audit, review: Check the migrations. }
