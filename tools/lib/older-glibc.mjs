// The packaged Linux Lune asks for glibc 2.39, which Debian 12 and Ubuntu 22.04 lack. All it takes
// from there is two optional `pidfd_*` symbols and the C23 spellings of `strtoul` and `strtoull`,
// so a copy that asks for the base version and the plain spellings runs on them.

const DYNAMIC_SYMBOLS = 11;
const VERSION_NEEDS = 0x6ffffffe;
const SYMBOL_BYTES = 24;
const C23_PREFIX = "__isoc23_";

/**
 * @param {Buffer} original a 64-bit little-endian ELF executable
 * @returns {Buffer} a copy that does not need glibc 2.38 or 2.39
 */
export function adaptToOlderGlibc(original) {
	const elf = Buffer.from(original);
	const sections = Array.from({ length: elf.readUInt16LE(0x3c) }, (_, index) => {
		const header = Number(elf.readBigUInt64LE(0x28)) + index * elf.readUInt16LE(0x3a);
		return {
			type: elf.readUInt32LE(header + 4),
			start: Number(elf.readBigUInt64LE(header + 24)),
			size: Number(elf.readBigUInt64LE(header + 32)),
			link: elf.readUInt32LE(header + 40),
		};
	});
	const symbols = sections.find(({ type }) => type === DYNAMIC_SYMBOLS);
	const needs = sections.find(({ type }) => type === VERSION_NEEDS);
	if (!symbols || !needs) throw new Error("The packaged Lune is not a dynamically linked ELF file.");

	/** @type {(field: number) => string} */
	const nameAt = (field) => {
		const start = sections[symbols.link].start + elf.readUInt32LE(field);
		return elf.toString("latin1", start, elf.indexOf(0, start));
	};
	/** @type {(entry: number, nextField: number) => number[]} */
	const chain = (entry, nextField) => {
		const step = elf.readUInt32LE(entry + nextField);
		return step === 0 ? [entry] : [entry, ...chain(entry + step, nextField)];
	};

	for (const library of chain(needs.start, 12)) {
		const versions = chain(library + elf.readUInt32LE(library + 8), 12);
		const base = versions.find((version) => nameAt(version + 8) === "GLIBC_2.2.5");
		for (const version of versions) {
			if (base === undefined || !/^GLIBC_2\.3[89]$/.test(nameAt(version + 8))) continue;
			elf.copy(elf, version, base, base + 4); // The name's hash.
			elf.copy(elf, version + 8, base + 8, base + 12); // The name.
		}
	}
	for (let symbol = symbols.start; symbol < symbols.start + symbols.size; symbol += SYMBOL_BYTES) {
		if (nameAt(symbol).startsWith(C23_PREFIX)) {
			elf.writeUInt32LE(elf.readUInt32LE(symbol) + C23_PREFIX.length, symbol);
		}
	}
	return elf;
}
