version: 1
# The harness pads this case past the limit.
