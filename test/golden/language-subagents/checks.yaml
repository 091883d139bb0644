version: 1
agents: [claude]
checks:
  - { id: implied, label: At its end, subagent: tester, cmd: npm test }
  - { id: every, label: After any subagent, on: subagent_done, prompt: List what you changed. }
  - { id: brief, label: At its start, subagent: tester, inject: { text: Write the failing test first. } }
  - { id: only-tests, label: Tests only, subagent: tester, files: src/, deny: Edit only the tests. }
