version: 1
checks:
  - <<: defaults
    id: lint
    label: Lint
    cmd: npm run lint
