version: 1
checks:
  - { id: test, label: Tests, cmd: npm test }
