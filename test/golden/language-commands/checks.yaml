version: 1
agents: [claude]
parallel: true
checks:
  - id: e2e
    label: Browser tests
    cmd: npm run e2e
    needs: build
    timeout: 600
    cwd: ./apps/web/
    env: { CI: true, PORT: 3000, BASE_URL: 'http://localhost:3000' }
    hint: Run one spec with `npm run e2e -- NAME`.
    cache: false
  - { id: build, label: Build, cmd: npm run build }
  - { id: audit, label: Audit, cmd: npm audit, severity: warn }
  - { id: look, label: Look at it, needs: [build, e2e], prompt: Open the changed pages. }
