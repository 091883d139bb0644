version: 1
checks:
  - { id: build, label: Build, cmd: make }
  - { id: test, label: Test, needs: [biuld, install], cmd: make test }
