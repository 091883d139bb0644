version: 1
agents: [claude]
checks:
  - { id: notes, label: Notes, inject: { text: Work on one issue at a time., files: [NOTES.md] } }
  - { id: clock, label: Clock, on: message_submit, inject: { datetime: true } }
