version: 1
checks:
  - { id: a, label: A, when: '/\.py$/', cmd: make }
  - { id: b, label: B, when: ./src/, cmd: make }
  - { id: c, label: C, when: '!docs/', cmd: make }
