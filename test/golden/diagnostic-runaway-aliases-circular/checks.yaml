version: 1
checks: &all [*all]
