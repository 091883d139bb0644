version: 1
parallel: yes
max_attempts: -1
session_context_files: NOTES.md
conditions:
  ci: { operator: env_var_set, variable: CI }
checks:
  - id: lint
    label: Lint
    cmd: [ -f package.json ]
    timeout: 5m
    cache: "false"
    env: [CI=1]
  - { id: test, label: Test, cmd: [npm ci, npm test], timeout: 0 }
  - { id: note, label: Note, inject: Be brief. }
  - npm run build
