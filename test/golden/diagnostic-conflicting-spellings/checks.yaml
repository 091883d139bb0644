version: 1
checks:
  - id: lint
    label: Lint
    when: python
    trigger: { type: always }
    cmd: ruff check
