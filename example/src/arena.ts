import { partRegion, Region, subtract, union } from "./zones";

export interface Arena {
	readonly lava: Region;
	readonly hill: Region;
}

export function addPart(name: string, cframe: CFrame, size: Vector3, color: Color3): Part {
	const part = new Instance("Part");
	part.Name = name;
	part.Anchored = true;
	part.CFrame = cframe;
	part.Size = size;
	part.Color = color;
	part.Parent = game.GetService("Workspace");
	return part;
}

function addZone(name: string, shape: Enum.PartType, cframe: CFrame, size: Vector3, color: Color3): Region {
	const part = addPart(name, cframe, size, color);
	part.Shape = shape;
	part.Transparency = 0.6;
	part.CanCollide = false;
	return partRegion(part);
}

/** A river of lava with one bridge, and beyond it a hill with a ramp. Each zone is a part that you can see. */
export function buildArena(): Arena {
	const { Block, Cylinder, Wedge } = Enum.PartType;
	const [grey, orange, gold] = [new Color3(0.6, 0.6, 0.6), new Color3(1, 0.3, 0), new Color3(1, 0.8, 0.2)];
	const upright = CFrame.Angles(0, 0, math.pi / 2);

	addPart("Floor", new CFrame(0, -0.5, 0), new Vector3(60, 1, 80), grey);
	const river = addZone("River", Block, new CFrame(0, 1.5, -8), new Vector3(60, 3, 18), orange);
	const bridge = addZone("Bridge", Block, new CFrame(12, 2, -8), new Vector3(6, 4, 20), grey);
	const top = addZone("Hill", Cylinder, new CFrame(0, 2, 24).mul(upright), new Vector3(4, 14, 14), gold);
	const ramp = addZone("Ramp", Wedge, new CFrame(0, 2, 14), new Vector3(6, 4, 8), gold);

	return { lava: subtract(river, bridge), hill: union(top, ramp) };
}
