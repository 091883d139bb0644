# yaml-language-server: $schema=./schema/checks.schema.json
# This project's own checks. Run them with `node dist/cli/main.js check`; the hooks are not committed here.
version: 1
agents: [claude, copilot]
parallel: 2

context:
  guides:
    layers: docs/architecture.md says which folder may import which. src/runtime uses Node's built-ins only.

patterns:
  compiler: ^src/(frontend|ir|backends|runtime)/

checks:
  - id: build
    label: Build
    files: ["src/**", "scripts/**"]
    cmd: npm run build
    timeout: 300

  - id: types
    label: Type check
    files: ["src/**", "tsconfig*.json"]
    needs: [build]
    cmd: npm run typecheck
    timeout: 300

  - id: lint
    label: ESLint and Prettier
    files: ["**/*.{ts,tsx,js,mjs}", "!test/golden/**"]
    cmd: eslint --no-warn-ignored {files} && prettier --check {files}
    timeout: 300
    hint: "`npm run format` fixes the layout."

  - id: tests
    label: Unit tests and goldens
    files: ["src/**", "test/**", "docs/**"]
    needs: [build]
    cmd: npm run test:unit
    timeout: 1500

  - id: goldens
    label: Goldens were read
    when: compiler
    prompt: If you ran `npm run goldens`, read its diff and confirm that each change is one you meant.
