version: 1
checks:
  - id: lint
    label: Lint
    timeout: 30
  - id: test
    label: Test
    command: npm test
