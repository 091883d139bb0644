version: 1
checks: []
