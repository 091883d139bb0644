version: 1
checks:
  - id: lint
    label: Lint
    when: "^checks\.yaml$"
    cmd: npm run lint
  - { id: push, label: Push, command: "\bpush\b", deny: No pushing. }
