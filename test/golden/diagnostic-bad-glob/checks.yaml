version: 1
checks:
  - id: lint
    label: Lint
    files: ['**/*.{ts,tsx', '[z-a].js']
    cmd: npm run lint
