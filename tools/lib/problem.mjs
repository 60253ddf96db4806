/** A failure that the user can act on, so its message is shown without a stack. */
export class Problem extends Error {}
