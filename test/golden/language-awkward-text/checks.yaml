version: 1
agents: [cursor]
patterns:
  constructor: '^a/b$'
context:
  guides:
    __proto__: 'Ends a comment */ and a block <!-- holdpoint:end -->'
checks:
  - id: __proto__
    label: "Quotes \" ' ` ${x} and 日本語 \u2028"
    when: constructor
    env: { __proto__: 'a\b' }
    cmd: |
      printf '%s\n' "$HOME" `date`
      exit 0
