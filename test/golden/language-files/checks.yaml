version: 1
agents: [claude]
checks:
  - { id: ruff, label: Ruff, files: ['**/*.py', '!vendor/**'], cmd: 'ruff check {files}' }
  - { id: root, label: The root only, files: '*.md', cmd: 'markdownlint {files}' }
  - { id: folder, label: A folder, files: [./src/, 'app/(shop)/[...slug]/*'], cmd: 'echo ${files}' }
  - { id: both, label: With a scope, when: go, files: '!**/testdata/', cmd: go vet ./... }
