version: 1
conditions:
  - { id: ci, operator: env_var_set, variable: CI }
