export const MAX_SOURCE_BYTES = 2 * 1024 * 1024;
export const MAX_CHECKS = 5000;
export const MAX_DEPTH = 64;

/** What all aliases together may stand for, in characters. */
export const MAX_EXPANSION = 4 * MAX_SOURCE_BYTES;

/** The longest regex or glob. Each is copied into every check that uses it. */
export const MAX_PATTERN_LENGTH = 4096;

/** Groups in one regex. They can nest, and the search for runaway backtracking is recursive. */
export const MAX_GROUPS = 256;

/** Extended globs, such as `+(a|b)`, in one glob. picomatch slows sharply as they nest. */
export const MAX_EXTGLOBS = 8;
