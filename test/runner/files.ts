import { contains } from "../support/errors";

export interface SpecFile {
	/** The path below test/specs, such as `core/memory.spec`. */
	readonly path: string;
	readonly module: ModuleScript;
}

function pathOf(instance: Instance, root: Instance): string {
	return instance.Parent === root ? instance.Name : `${pathOf(instance.Parent!, root)}/${instance.Name}`;
}

/** The spec files whose paths contain one of the comma-separated `patterns`, in the order of their paths. */
export function findSpecFiles(root: Instance, patterns: string): SpecFile[] {
	const parts = patterns.split(",");
	return root
		.GetDescendants()
		.filter((instance): instance is ModuleScript => instance.IsA("ModuleScript"))
		.map((module) => ({ path: pathOf(module, root), module }))
		.filter(({ path }) => path.sub(-5) === ".spec" && parts.some((part) => contains(path, part)))
		.sort((a, b) => a.path < b.path);
}
