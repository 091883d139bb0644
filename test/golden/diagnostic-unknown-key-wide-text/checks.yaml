version: 1
checks:
  - { id: a,	label: "日本語 👩‍💻 é [31m", cdm: make }
  - { id: b, label: long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long long , cdm: make, hint: text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text text }
