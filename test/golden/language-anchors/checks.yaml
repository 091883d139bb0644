version: 1
agents: [claude]
x-web: &web { cwd: apps/web, timeout: 120, files: &sources [apps/web/] }
x-quiet: &quiet { env: { CI: 1 }, timeout: 30 }
checks:
  - <<: [*web, *quiet]
    id: lint
    label: Lint
    cmd: npm run lint
    x-owner: web team
  - { id: test, label: Tests, timeout: 300, <<: *web, cmd: npm test }
  - { id: look, label: Look at it, files: *sources, prompt: Open the changed pages. }
