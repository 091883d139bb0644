version: 1
checks:
  - id: lint
    label: Lint
    files:
      - python
      - '\.py$'
      - 'src\*.ts'
      - '**/*.ts, **/*.js'
      - '**/*.{ts, js}'
    cmd: npm run lint
