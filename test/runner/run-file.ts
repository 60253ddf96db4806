import TestEZ from "@rbxts/testez";
import { SpecFile } from "./files";
import { Outcome } from "./outcome";
import { runSpec } from "./run-spec";

interface PlanNode {
	readonly type: string;
	readonly phrase: string;
	readonly parent?: PlanNode;
	callback: (context: unknown) => void;
}

interface ResultNode {
	readonly planNode: PlanNode;
	readonly status?: string;
	readonly errors: string[];
}

interface Tree<Node> {
	visitAllNodes(visit: (node: Node) => void): void;
}

// TestEZ's typings give these steps the wrong parameters and results.
const { TestBootstrap, TestPlanner, TestRunner } = TestEZ as unknown as {
	TestBootstrap: { getModules(root: Instance): unknown };
	TestPlanner: { createPlan: (modules: unknown) => Tree<PlanNode> };
	TestRunner: { runPlan: (plan: Tree<PlanNode>) => Tree<ResultNode> };
};

/** The top node of a plan is named after its file, so the file's whole path takes its place. */
function nameOf(node: PlanNode, path: string): string {
	return node.parent ? `${nameOf(node.parent, path)} > ${node.phrase}` : path;
}

/** Runs one file with TestEZ, and adds what that lacks: a time limit, and skipping from inside a spec. */
export function runFile({ path, module }: SpecFile): Outcome {
	const outcome: Outcome = { passed: 0, skipped: 0, failures: [] };
	let plan!: Tree<PlanNode>;
	const loading = runSpec(() => (plan = TestPlanner.createPlan(TestBootstrap.getModules(module))));
	if (loading.status !== "passed") {
		const message = loading.status === "failed" ? loading.message : "Only a spec can be skipped, and not a file.";
		outcome.failures.push({ name: path, message });
		return outcome;
	}

	const skipped = new Set<PlanNode>();
	plan.visitAllNodes((node) => {
		if (node.type !== "It") return;
		const spec = node.callback;
		node.callback = (context) => {
			const ending = runSpec(() => spec(context));
			if (ending.status === "failed") error(ending.message, 0);
			if (ending.status === "skipped") skipped.add(node);
		};
	});

	TestRunner.runPlan(plan).visitAllNodes(({ planNode, status, errors }) => {
		// A `describe` has errors of its own when it throws while it is being planned.
		for (const message of errors) outcome.failures.push({ name: nameOf(planNode, path), message });
		if (planNode.type !== "It") return;
		if (status === "Skipped" || skipped.has(planNode)) outcome.skipped += 1;
		else if (status === "Success") outcome.passed += 1;
	});
	return outcome;
}
