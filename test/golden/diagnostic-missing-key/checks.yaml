version: 1
checks:
  - id: lint
    cmd: npm run lint
  - label: Test
    cmd: npm test
  - { id: old, label: Old, cmd: make, trigger: { type: custom } }
