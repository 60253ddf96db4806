// The settings are attributes of the folder ServerScriptService.Tests, because those of `game` are not saved.

const folder = script.Parent!.Parent!;

/** An attribute may be a boolean in Studio, and is always text on the command line. */
function isOn(name: string) {
	const value = folder.GetAttribute(name);
	return value === true || value === "on";
}

export const settings = {
	/** Parts of paths, with commas between. Only the spec files whose paths contain one of them run. */
	specs: (folder.GetAttribute("Specs") as string | undefined) ?? "",
	/** Whether a monitor watches the whole run. */
	monitor: isOn("Monitor"),
	/** Whether the long specs run at full size, which is too slow for a desk and too long without a yield for Studio. */
	full: isOn("Full"),
	/** How many random programs each model runs, in place of its usual number. */
	programs: tonumber(folder.GetAttribute("Programs")),
};
