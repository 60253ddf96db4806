import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { packagedBinary, ROJO, THIS_SYSTEM } from "../../tools/lib/binaries.mjs";
import { fromRoot } from "../../tools/lib/paths.mjs";

const LOOPBACK = "127.0.0.1";

async function findFreePort() {
	const server = net.createServer().listen(0, LOOPBACK);
	await once(server, "listening");
	const { port } = server.address();
	await once(server.close(), "close");
	return port;
}

async function getWhenUp(url) {
	for (let attempt = 0; attempt < 150; attempt++) {
		const response = await fetch(url).catch(() => sleep(200));
		if (response) return response.json();
	}
	assert.fail(`Nothing answered at ${url}`);
}

test("npm run serve offers the package, the entry script and every spec", async (context) => {
	const port = await findFreePort();
	const rojo = spawn(process.execPath, [fromRoot("tools/serve.mjs"), "--address", LOOPBACK, "--port", `${port}`], {
		// This test speaks the protocol of Rojo 7.6, and the user's own Rojo may be newer.
		env: { ...process.env, ROJO: packagedBinary(ROJO, THIS_SYSTEM) },
		stdio: "ignore",
	});
	context.after(() => rojo.kill());

	const { rootInstanceId } = await getWhenUp(`http://${LOOPBACK}:${port}/api/rojo`);
	const { instances } = await getWhenUp(`http://${LOOPBACK}:${port}/api/read/${rootInstanceId}`);
	const find = (...names) =>
		names.reduce(
			(parent, name) => parent?.Children.map((id) => instances[id]).find((child) => child.Name === name),
			instances[rootInstanceId],
		);

	const served = find("ReplicatedStorage", "rbxts_include", "node_modules", "@rbxts", "arity-signal", "out");
	assert.equal(served?.Properties.Source.String, fs.readFileSync(fromRoot("out/init.luau"), "utf8"));
	assert.equal(find("ServerScriptService", "Tests", "main")?.ClassName, "Script");

	const specs = fs
		.readdirSync(fromRoot("test/specs"), { recursive: true })
		.filter((name) => name.endsWith(".spec.ts"));
	assert.ok(specs.length > 0);
	for (const spec of specs) {
		const names = spec.replace(/\.ts$/, "").split(/[\\/]/);
		assert.equal(find("ServerScriptService", "Tests", "specs", ...names)?.ClassName, "ModuleScript", spec);
	}

	rojo.kill();
	await once(rojo, "exit");
	await assert.rejects(fetch(`http://${LOOPBACK}:${port}/api/rojo`), "Rojo outlived the script");
});
