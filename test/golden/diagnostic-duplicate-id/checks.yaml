version: 1
conditions:
  - { id: ci, operator: env_var_set, variable: CI }
  - { id: ci, operator: file_exists, path: .ci }
checks:
  - id: lint
    label: Lint
    cmd: npm run lint
    conditionId: ci
  - id: lint
    label: Lint
    cmd: ruff check
