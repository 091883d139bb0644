version: 1
agents: [claude]
checks:
  - { id: frontend, label: frontend, when: frontend, cmd: make }
  - { id: backend, label: backend, when: backend, cmd: make }
  - { id: socket, label: socket, when: socket, cmd: make }
  - { id: visual, label: visual, when: visual, cmd: make }
  - { id: python, label: python, when: python, cmd: make }
  - { id: go, label: go, when: go, cmd: make }
  - { id: rust, label: rust, when: rust, cmd: make }
  - { id: java, label: java, when: java, cmd: make }
  - { id: ruby, label: ruby, when: ruby, cmd: make }
  - { id: database, label: database, when: database, cmd: make }
  - { id: prisma, label: prisma, when: prisma, cmd: make }
  - { id: testing, label: testing, when: testing, cmd: make }
  - { id: infra, label: infra, when: infra, cmd: make }
  - { id: ci, label: ci, when: ci, cmd: make }
  - { id: docs, label: docs, when: docs, cmd: make }
  - { id: structural, label: structural, when: structural, cmd: make }
