version: 1
agents: []
checks:
  - id: lint
    label: Lint
    when:
    cmd: npm run lint
  - { id: a, label: A, when: "", cmd: make }
  - { id: b, label: B, files: [], cwd: "", cmd: make }
  - { id: "", label: " ", cmd: make }
