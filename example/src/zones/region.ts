/** A volume of space. Its surface is inside. */
export interface Region {
	readonly contains: (point: Vector3) => boolean;
}

export interface Union extends Region {
	/** The members that hold the point, in the order they were given. */
	readonly getMembersAt: (point: Vector3) => Region[];
}

export type Shape = "Block" | "Ball" | "Cylinder" | "Wedge" | "CornerWedge";

/** What each shape keeps of its box. `point` is in the box's own space, and `half` is half its size. */
const KEEPS: Record<Shape, (point: Vector3, half: Vector3) => boolean> = {
	Block: () => true,
	Ball: (point, half) => point.Magnitude <= math.min(half.X, half.Y, half.Z),
	// A cylinder lies along its X axis.
	Cylinder: (point, half) => point.Y ** 2 + point.Z ** 2 <= math.min(half.Y, half.Z) ** 2,
	Wedge: (point, half) => point.Y / half.Y <= point.Z / half.Z,
	CornerWedge: (point, half) => point.Y / half.Y <= math.min(point.X / half.X, -point.Z / half.Z),
};

function shapeContains(cframe: CFrame, size: Vector3, shape: Shape, worldPoint: Vector3): boolean {
	const [point, half] = [cframe.PointToObjectSpace(worldPoint), size.div(2)];
	const inBox = math.abs(point.X) <= half.X && math.abs(point.Y) <= half.Y && math.abs(point.Z) <= half.Z;
	return inBox && KEEPS[shape](point, half);
}

function shapeOf(part: BasePart): Shape {
	if (part.IsA("WedgePart")) return "Wedge";
	if (part.IsA("CornerWedgePart")) return "CornerWedge";
	return part.IsA("Part") ? part.Shape.Name : "Block";
}

export function checkRegion(caller: string, region: Region): void {
	if (!typeIs(region, "table") || !typeIs(region.contains, "function"))
		error(`${caller}: expected a region, got ${region}`, 3);
}

export function checkPart(caller: string, part: BasePart): void {
	if (!typeIs(part, "Instance") || !part.IsA("BasePart")) error(`${caller}: expected a part, got ${part}`, 3);
}

/** The space that a part of this place, size and shape would fill. */
export function shapeRegion(cframe: CFrame, size: Vector3, shape: Shape = "Block"): Region {
	if (!typeIs(cframe, "CFrame")) error(`shapeRegion: expected a CFrame, got ${cframe}`, 2);
	if (!typeIs(size, "Vector3") || !(size.X > 0 && size.Y > 0 && size.Z > 0)) {
		error(`shapeRegion: expected a size above 0 on every axis, got ${size}`, 2);
	}
	if (KEEPS[shape] === undefined) error(`shapeRegion: expected a shape's name, such as "Ball", got ${shape}`, 2);
	return { contains: (point) => shapeContains(cframe, size, shape, point) };
}

/** The space that a part fills, following it as it changes. A mesh or a solid model counts as its box. */
export function partRegion(part: BasePart): Region {
	checkPart("partRegion", part);
	return { contains: (point) => shapeContains(part.CFrame, part.Size, shapeOf(part), point) };
}

/** Whatever is in any of the members. */
export function union(...members: Region[]): Union {
	for (const member of members) checkRegion("union", member);
	return {
		contains: (point) => members.some((member) => member.contains(point)),
		getMembersAt: (point) => members.filter((member) => member.contains(point)),
	};
}

/** Whatever is in `base` and not in `hole`. For several holes, pass their union. */
export function subtract(base: Region, hole: Region): Region {
	checkRegion("subtract", base);
	checkRegion("subtract", hole);
	return { contains: (point) => base.contains(point) && !hole.contains(point) };
}
