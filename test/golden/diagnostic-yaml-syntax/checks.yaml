version: 1
checks:
  - id: lint
    label: Lint
    cmd: echo status: ok # a comment
  - id: a
    label: 'It's here'
    cmd: [ -f x ] && make
  - id: b
    label: "Open
    cmd: "$TOOL" --check
    files: **/*.{ts,js}
  - { id: c, label: C, cmd: ruff {files} }
  - id: later
    label: Still reported
    when: pyhton
    cmd: pytest
