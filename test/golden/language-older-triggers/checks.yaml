version: 1
agents: [claude]
checks:
  - { id: always, label: Always, trigger: { type: always }, cmd: make }
  - { id: custom, label: Custom, trigger: { type: custom, pattern: ^api/ }, cmd: make }
  - { id: scope, label: A scope, trigger: { type: prisma }, cmd: make }
