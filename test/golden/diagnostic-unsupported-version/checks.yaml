version: 2
checks: []
