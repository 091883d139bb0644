version: 1
checks:
  - { id: read, label: Read, prompt: Read the diff., timeout: 30 }
  - { id: audit, label: Audit, subagent: tester, review: Check it. }
  - { id: note, label: Note, severity: warn, when: go, inject: { text: Hello } }
