version: 1
conditions:
  - { id: eslint, operator: file_exists, path: package.json, contains: eslint }
  - { id: ci, operator: env_var_set, path: CI }
checks:
  - { id: a, label: A, conditionId: eslint, cmd: make }
  - { id: b, label: B, conditionId: ci, cmd: make }
