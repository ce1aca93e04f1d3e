// Next writes next-env.d.ts only when it first runs, and tsc may run before that.
/// <reference types="next" />
