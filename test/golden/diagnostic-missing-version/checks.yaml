# Our checks.
checks:
  - { id: lint, label: Lint, cmd: npm run lint }
