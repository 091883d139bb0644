version: 1
checks:
  - id: lint
    label: Lint
    when: src/*.ts
    cmd: npm run lint
