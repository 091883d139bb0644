version: 1
checks:
  - id: lint
	label: Lint
