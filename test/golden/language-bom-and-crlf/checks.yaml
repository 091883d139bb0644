version: 1
agents: [claude]
checks:
  - id: menu
    label: Café
    cmd: |
      make menu
      make test
