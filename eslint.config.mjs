import js from "@eslint/js";
import roblox from "eslint-plugin-roblox-ts";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
	{ ignores: ["out", "build", "dist"] },
	{
		files: ["**/*.mjs"],
		extends: [js.configs.recommended],
		languageOptions: { globals: globals.node },
		rules: {
			"no-restricted-syntax": [
				"error",
				{
					selector: "Identifier[name=/^(cp|rm)Sync$/]",
					message: "This can fail on a Windows path with non-ASCII letters. Use tools/lib/files.mjs.",
				},
			],
		},
	},
	{
		files: ["**/*.ts"],
		extends: [typescript.configs.recommended, roblox.configs.recommended],
		languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
		rules: {
			// Roblox's `Wait` returns a LuaTuple, so ours must too.
			"roblox-ts/no-user-defined-lua-tuple": "off",
			// It looks for a node_modules beside each tsconfig, and the places share the one at the top.
			"roblox-ts/no-undeclared-scope": "off",
			"@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
			// An interface beside a signal class gives its firing methods their public types.
			"@typescript-eslint/no-unsafe-declaration-merging": "off",
			"@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
		},
	},
	{
		files: ["{src,bench,example}/**/*.ts"],
		ignores: ["**/*.spec.ts"],
		rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
	},
);
