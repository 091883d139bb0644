version: 1
agents: [claude]
inject_datetime: true
engines:
  claude: { stop_command: make check }
checks:
  - { id: inject-datetime, label: Takes the usual id, cmd: make }
