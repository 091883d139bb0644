version: 1
agents: [claude]
context:
  guides:
    layers: Domain code imports nothing from infrastructure.
    commits: |
      Keep the subject short.
      Say why in the body.
session_context_files: [MASTER_PROMPT.md, ./docs//style.md]
