version: 1
patterns:
  frontend: '^web/'
