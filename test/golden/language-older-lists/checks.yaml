version: 1
agents: [claude]
manual:
  - { id: fifth, label: From manual, manual: Read the diff. }
deterministic:
  - { id: fourth, label: From deterministic, cmd: make lint }
prompt:
  - { id: third, label: From prompt, prompt: Update the changelog. }
task:
  - { id: second, label: From task, cmd: make test }
checks:
  - { id: holdpoint-sync, label: First and with the built-in id, cmd: make }
