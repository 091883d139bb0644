version: 1
agents: [cluade, claude-code, aider]
