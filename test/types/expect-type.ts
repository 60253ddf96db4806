type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOfValue(value).is<T>()` compiles only when the value's type is exactly `T`, so `any` fails it. */
export declare function typeOfValue<Actual>(value: Actual): {
	is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual, expected: Expected]): void;
};
