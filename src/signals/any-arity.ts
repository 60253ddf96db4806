import { deferFire } from "../core/deferred";
import { close } from "../core/list";
import { FIRE_BY_COUNT, fireMany } from "../core/runner";
import { createDefer, createEmit, createFire } from "../support/variadic";

/** `emit` for a roster and any number of arguments. */
export const emitAny = createEmit(close);

/** `Fire` for a roster and any number of arguments. */
export const fireAny = createFire(FIRE_BY_COUNT, fireMany);

/** `FireDeferred` for a signal and any number of arguments. */
export const deferAny = createDefer(deferFire, FIRE_BY_COUNT, fireMany);
