version: 1
checks:
  - id: lint
    label: Lint
    cmd: "grep -q 'a\.b' notes.txt"
