version: 1
agents: [claude]
checks:
  - { id: config, label: Config, when: "^checks\.yaml$", cmd: make }
  - { id: escaped, label: Escaped properly, when: "^checks\\.yaml$", cmd: make }
