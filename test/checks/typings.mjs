// The built package's public names, as the compiler sees them.

import ts from "typescript";
import { fromRoot } from "../../tools/lib/paths.mjs";

const entry = fromRoot("out/index.d.ts");
const program = ts.createProgram([entry], {
	noLib: true,
	types: ["compiler-types", "types"],
	typeRoots: [fromRoot("node_modules/@rbxts")],
});

export const checker = program.getTypeChecker();
export const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
export const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
export const isOurs = (node) => node.getSourceFile().fileName.startsWith(fromRoot("out").replaceAll("\\", "/"));

export function publicMembers(symbol) {
	const isPublic = ({ declarations: [declaration] = [] }) =>
		declaration && isOurs(declaration) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private);
	const members = checker.getDeclaredTypeOfSymbol(resolve(symbol)).getProperties();
	// A name that starts with `_` only marks a type.
	return members.filter((member) => isPublic(member) && !member.name.startsWith("_"));
}

/** The members of an export's value, such as `Signal.Wrap`. */
export function staticMembers(alias) {
	const symbol = resolve(alias);
	if (!(symbol.flags & ts.SymbolFlags.Value)) return [];
	const members = checker.getTypeOfSymbol(symbol).getProperties();
	return members.filter(({ declarations }) => declarations?.some(isOurs));
}
