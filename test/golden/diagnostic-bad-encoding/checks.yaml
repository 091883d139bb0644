version: 1
checks:
  - id: menu
    label: Café menu
    cmd: npm test
