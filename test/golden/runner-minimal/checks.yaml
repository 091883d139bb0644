version: 1
agents: [claude]
checks:
  - { id: test, label: Tests, cmd: npm test }
