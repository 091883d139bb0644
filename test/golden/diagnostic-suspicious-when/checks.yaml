version: 1
patterns:
  api-routes: '^src/api/'
checks:
  - { id: a, label: A, when: pyhton, cmd: make }
  - { id: b, label: B, when: Python, cmd: make }
  - { id: c, label: C, when: api-route, cmd: make }
  - { id: d, label: D, when: always, cmd: make }
  - { id: e, label: E, when: typescript, cmd: make }
  - { id: f, label: F, when: 'go, rust', cmd: make }
  - { id: g, label: G, when: after_tool, cmd: make }
  - { id: h, label: H, when: Dockerfile, cmd: make }
