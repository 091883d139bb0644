version: 1
agents: [claude]
conditions:
  - { id: in-ci, operator: env_var_set, envVar: CI }
  - { id: has-docker, operator: shell_returns_0, cmd: docker info }
checks:
  - { id: slow, label: Slow tests, conditionId: in-ci, cmd: make slow }
  - { id: image, label: Image, conditionId: has-docker, cmd: docker build . }
