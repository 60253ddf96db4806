import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { fromRoot } from "./paths.mjs";

/**
 * Compares the built package's public types with API Extractor's report in declarations/.
 * @param {{ update: boolean }} options whether to rewrite a report that differs
 * @returns {boolean} whether the report is now that of the build
 */
export function compareDeclarations({ update }) {
	const config = ExtractorConfig.loadFileAndPrepare(fromRoot("declarations/api-extractor.json"));
	return Extractor.invoke(config, { localBuild: update }).succeeded;
}
