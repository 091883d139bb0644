version: 1
x-defaults: &defaults { label: Test, cmd: pytest }
checks:
  - id: lint
    label: Lint
    cmd: ruff check
    files: *.py
  - <<: *defualts
    id: test
