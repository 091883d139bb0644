version: 1
conditions:
  - { id: eslint, operator: file_contains, path: package.json }
checks:
  - id: lint
    label: Lint
    conditionId: eslint
    cmd: npm run lint
