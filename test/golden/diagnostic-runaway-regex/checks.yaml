version: 1
checks:
  - id: lint
    label: Lint
    when: '^(.*/)*\w+\.py$'
    cmd: ruff check
  - { id: rm, label: Rm, command: '^(\w+\s?)+rm', deny: No. }
