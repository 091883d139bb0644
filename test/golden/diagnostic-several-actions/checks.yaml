version: 1
checks:
  - id: lint
    label: Lint
    cmd: npm run lint
    prompt: Read the warnings.
