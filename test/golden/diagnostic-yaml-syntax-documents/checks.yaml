version: 1
checks: []
---
checks: []
