version: 1
engines:
  claude: { stop_command: make check }
