version: 1
checks:
  - id: lint
    label: Lint
    cmd:
  - { id: read, label: Read, prompt: " " }
  - { id: note, label: Note, inject: { datetime: false } }
