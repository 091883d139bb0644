version: 1
conditions:
  - { id: ci, operator: env_var_set, variable: $CI }
checks:
  - id: lint
    label: Lint
    conditionId: ci
    cmd: npm run lint
    env:
      NODE-ENV: test
