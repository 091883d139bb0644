version: 1
checks:
  - id: lint
    label: Lint
    cmd: ! grep -r TODO src
    files:
      - src/**
      - !vendor/**
