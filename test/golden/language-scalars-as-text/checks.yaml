version: 1
agents: [claude]
checks:
  - { id: 1.10, label: 2024, cmd: true, env: { MODE: 0755, EMPTY: , DEBUG: False } }
  - { id: 2, label: no, needs: 1.10, cmd: false }
