version: 1
patterns:
  api: '^src/api/'
