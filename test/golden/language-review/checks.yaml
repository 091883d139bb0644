version: 1
agents: [claude]
checks:
  - { id: Migrations (SQL), label: Second opinion, when: database, review: Confirm that each migration can be rolled back. }
  - { id: migrations-sql, label: The same slug, review: Look for missing indexes., severity: warn }
