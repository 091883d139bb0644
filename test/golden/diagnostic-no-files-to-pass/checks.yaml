version: 1
checks:
  - { id: start, label: Start, on: session_start, cmd: 'wc -l {files}' }
  - { id: shell, label: Shell, on: after_tool, command: git, cmd: 'wc -l {files}' }
  - { id: fine, label: Fine, on: session_start, cmd: 'echo ${files}' }
