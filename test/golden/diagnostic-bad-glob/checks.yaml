version: 1
checks:
  - id: lint
    label: Lint
    files: ['**/*.{ts,tsx', '[z-a].js', 'v{1..10}/*', '+(a|aa).js']
    cmd: npm run lint
