version: 1
checks:
  - id: lint
    label: Lint
    cmd: "printf a\0b"
