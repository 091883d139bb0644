version: 1
agents: [claude]
patterns:
  api-routes: '^src/api/'
checks:
  - { id: pattern, label: A pattern, when: api-routes, cmd: make }
  - { id: regex, label: A regex, when: '\.proto$', cmd: make }
  - { id: any, label: Any of several, when: [go, api-routes, ^tools/], cmd: make }
