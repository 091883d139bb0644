version: 1
conditions:
  - { id: has-eslint, operator: file_exists, path: eslint.config.js }
checks:
  - id: lint
    label: Lint
    conditionId: has-eslnt
    cmd: npm run lint
  - { id: test, label: Test, conditionId: nightly, cmd: npm test }
