version: 1
checks:
  - id: lint
    label: Lint
    cmd: npm run lint
    timeout: 60000
  - { id: bye, label: Bye, on: session_end, cmd: make clean, timeout: 51 }
  - { id: fine, label: Fine, on: session_end, cmd: make clean }
