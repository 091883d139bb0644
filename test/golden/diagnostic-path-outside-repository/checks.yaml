version: 1
session_context_files: [/etc/hosts, ~/notes.md, 'C:\notes.md', ..\notes.md]
checks:
  - id: lint
    label: Lint
    cwd: web/../..
    files: /src/**
    cmd: npm run lint
