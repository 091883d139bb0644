// Why a command makes a bad check. Each completes a sentence whose subject is the command.
export const INSTALLS = "installs or publishes something";
export const UNKNOWN = "is not known to be safe";
export const WAITS = "waits for changes or for a person";
export const REWRITES = "rewrites files";
export const SERVES = "starts a server or a container";
export const NEEDS_COMMIT = "fails on any change that is not committed";
export const NEEDS_TOOLCHAIN = "needs a special toolchain or a device";
