version: 1
patterns:
  api: '^src/(api'
checks:
  - id: lint
    label: Lint
    when: '*.py'
    cmd: ruff check
  - { id: api, label: Api, when: api, cmd: make }
  - { id: drop, label: Drop, command: '(?i)drop table', deny: No. }
