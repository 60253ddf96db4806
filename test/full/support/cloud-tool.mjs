import { execFile } from "node:child_process";
import fs from "node:fs";
import { fromRoot } from "../../../tools/lib/paths.mjs";
import { ACCESS, startMockCloud } from "./mock-cloud.mjs";
import { createFolder } from "../../checks/support/places.mjs";

function copyTestPlace(context) {
	const place = `${createFolder(context)}/place.rbxl`;
	fs.copyFileSync(fromRoot("build/test.rbxl"), place);
	return place;
}

/** Runs `npm run test:cloud` against a new mock, which takes the other options. No test starts the tool otherwise. */
export async function runCloudTool(context, { args = [], env, place = copyTestPlace(context), ...options } = {}) {
	const { port, requests } = await startMockCloud(context, options);
	const command = [fromRoot("tools/test-cloud.mjs"), "--mock-port", `${port}`, "--place", place, ...args];
	const { code, output } = await new Promise((resolve) => {
		execFile(process.execPath, command, { env: { ...process.env, ...ACCESS, ...env } }, (error, stdout, stderr) =>
			resolve({ code: error ? error.code : 0, output: stdout + stderr }),
		);
	});
	return {
		code,
		output,
		requests,
		routes: requests.map(({ route }) => route).join(" "),
		lastLine: output.trimEnd().split(/\r?\n/).at(-1),
		readLog: (ending = "") => fs.readFileSync(place.replace(/\.rbxl$/, `${ending}.log`), "utf8"),
	};
}
