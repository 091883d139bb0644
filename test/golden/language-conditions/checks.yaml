version: 1
agents: [claude]
conditions:
  - { id: has-spec, operator: file_exists, path: ./openapi.yaml }
  - { id: has-eslint, operator: file_contains, path: package.json, contains: '"eslint"' }
  - { id: in-ci, operator: env_var_set, variable: CI }
  - { id: has-docker, operator: shell_returns_0, command: docker info }
checks:
  - { id: spec, label: OpenAPI, conditionId: has-spec, prompt: Bring the spec in line with the routes. }
  - { id: lint, label: Lint, conditionId: has-eslint, cmd: eslint . }
  - { id: slow, label: Slow tests, conditionId: in-ci, cmd: npm run test:slow }
  - { id: image, label: Image, conditionId: has-docker, cmd: docker build . }
