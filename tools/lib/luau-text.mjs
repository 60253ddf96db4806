/** A whole comment or plain string, or one of the characters that open and close a template string's parts. */
const TOKEN = /(?:--)?\[(=*)\[[^]*?\]\1\]|--[^\n]*|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[`{}]/g;
/** A template string's text, from a backtick or a closing brace to the next of its `{…}` or to its end. */
const TEMPLATE_TEXT = /[`}](?:\\u\{\w*\}|\\[^]|[^`{\\])*[`{]?/y;

/**
 * Replaces comments and strings with spaces, so that a match in the code has the same position in both versions.
 * The code in a template string's braces stays. A line break in a string goes, since what follows it is not indented.
 * @param {string} source Luau
 * @returns {string}
 */
export function blankCommentsAndStrings(source) {
	/** @type {Array<"table" | "template">} What each brace that is still open belongs to. */
	const braces = [];
	let code = "";

	TOKEN.lastIndex = 0;
	for (let token = TOKEN.exec(source); token; token = TOKEN.exec(source)) {
		let [text] = token;
		if (text === "{") {
			braces.push("table");
			continue;
		}
		if (text === "}" && braces.pop() !== "template") continue;

		if (text === "`" || text === "}") {
			TEMPLATE_TEXT.lastIndex = token.index;
			[text] = /** @type {RegExpExecArray} */ (TEMPLATE_TEXT.exec(source));
			if (text.endsWith("{")) braces.push("template");
		}
		code += source.slice(code.length, token.index) + " ".repeat(text.length);
		TOKEN.lastIndex = code.length;
	}
	return code + source.slice(code.length);
}
