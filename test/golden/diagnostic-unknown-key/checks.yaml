version: 1
paralel: true
timeout: 30
context:
  style: Keep it short.
checks:
  - id: lint
    label: Lint
    cdm: npm run lint
    timout: 30
    x-owner: web team
  - id: test
    name: Test
    run: npm test
    colour: green
    parallel: true
  - { id: read, label: Read, prompt: Read it, then sign it }
