version: 1
agents: [claude]
checks:
  - { id: hooks, label: Keep git hooks on, command: --no-verify, deny: Fix what the git hook reports. }
  - { id: secrets, label: Secrets, files: '**/.env*', deny: Ask the user to edit this file. }
  - { id: reset, label: Database reset, tool: shell, command: 'db\s+reset', ask: This wipes the database. }
  - { id: frozen, label: Release freeze, on: before_tool, cmd: test ! -e .freeze }
  - { id: format, label: Format, on: after_tool, when: frontend, cmd: 'prettier --write {files}' }
