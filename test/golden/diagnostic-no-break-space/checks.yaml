version: 1
checks:
  - { id: push, label: Push, command: git push, deny: No pushing. }
