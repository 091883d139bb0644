version: 1
checks:
  - id: env
    label: Secrets
    tool: shell
    files: .env
    deny: Leave it alone.
  - { id: push, label: Push, command: push, when: python, deny: No. }
