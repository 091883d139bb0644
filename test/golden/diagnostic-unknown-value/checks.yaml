version: 1
checks:
  - id: lint
    label: Lint
    on: befor_done
    severity: warning
    cmd: npm run lint
  - { id: guard, label: Guard, on: PreToolUse, tool: browser, deny: No. }
