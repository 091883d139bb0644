version: 1
checks:
  - id: lint
    label: Lint
    needs: [build, test
    cmd: npm run lint
