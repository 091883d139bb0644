version: 1
checks:
  - id: lint
    label: Lint
    tool: edit
    cmd: npm run lint
  - { id: hello, label: Hello, on: session_start, when: python, prompt: Use uv. }
  - { id: bye, label: Bye, on: session_end, subagent: tester, cmd: make clean }
