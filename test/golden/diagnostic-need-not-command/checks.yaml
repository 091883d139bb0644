version: 1
checks:
  - { id: read, label: Read, prompt: Read the diff. }
  - { id: test, label: Test, needs: read, cmd: make test }
