version: 1
checks:
  - { id: build, label: Build, needs: test, cmd: make }
  - { id: lint, label: Lint, needs: build, cmd: make lint }
  - { id: test, label: Test, needs: lint, cmd: make test }
  - { id: self, label: Self, needs: self, cmd: make }
