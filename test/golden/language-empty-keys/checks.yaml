version: 1
agents: [claude]
context:
patterns:
conditions:
session_context_files:
checks:
