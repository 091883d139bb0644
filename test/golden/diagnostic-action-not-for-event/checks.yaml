version: 1
checks:
  - { id: guard, label: Guard, on: after_tool, deny: Too late. }
  - { id: bye, label: Bye, on: session_end, prompt: Say goodbye. }
