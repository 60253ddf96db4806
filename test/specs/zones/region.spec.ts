import { partRegion, Region, Shape, shapeRegion, subtract, union } from "../../../example/src/zones/region";

type Point = [x: number, y: number, z: number];

const SIZE = new Vector3(8, 4, 6);
// prettier-ignore
const SAMPLES: Array<{ shape: Shape; inside: Point[]; outside: Point[] }> = [
	{ shape: "Block", inside: [[3.9, 1.9, -2.9]], outside: [[4.1, 0, 0], [0, -2.1, 0], [0, 0, 3.1]] },
	{ shape: "Ball", inside: [[1.9, 0, 0], [1.1, 1.1, 1.1]], outside: [[2.1, 0, 0], [1.2, 1.2, 1.2]] },
	{ shape: "Cylinder", inside: [[3.9, 1.4, 1.4]], outside: [[4.1, 0, 0], [0, 1.5, 1.5], [0, 0, 2.1]] },
	{ shape: "Wedge", inside: [[3.9, 1.8, 2.9], [0, -1.9, -2.7]], outside: [[0, 1.1, 1.5], [0, -2.1, 0]] },
	{ shape: "CornerWedge", inside: [[3.9, 1.8, -2.9], [-3.5, -1.9, 2.7]], outside: [[2, 1.1, -2.9], [3.9, 1.1, -1.5]] },
];
const PLACES = [new CFrame(), new CFrame(10, -20, 30).mul(CFrame.Angles(0.4, 2.1, -1.3))];

const cubeAt = (x: number, side: number) => shapeRegion(new CFrame(x, 0, 0), new Vector3(side, side, side));
const holds = (region: Region, xs: number[]) => xs.map((x) => region.contains(new Vector3(x, 0, 0))).join();

function createParts(shape: Shape) {
	const part = new Instance("Part");
	part.Shape = Enum.PartType[shape];
	if (shape === "Wedge") return [part, new Instance("WedgePart")];
	return shape === "CornerWedge" ? [part, new Instance("CornerWedgePart")] : [part];
}

export = () => {
	for (const { shape, inside, outside } of SAMPLES) {
		it(`knows a ${shape} at any rotation, from numbers or from a part that moves`, () => {
			const parts: BasePart[] = createParts(shape);
			const followers = parts.map(partRegion);
			for (const place of PLACES) {
				for (const part of parts) [part.CFrame, part.Size] = [place, SIZE];
				for (const region of [shapeRegion(place, SIZE, shape), ...followers]) {
					const contains = ([x, y, z]: Point) =>
						region.contains(place.PointToWorldSpace(new Vector3(x, y, z)));
					expect(inside.every(contains)).to.equal(true);
					expect(outside.some(contains)).to.equal(false);
				}
			}
		});
	}

	it("nests unions and subtractions, with surfaces inside", () => {
		const shell = subtract(cubeAt(0, 10), subtract(cubeAt(0, 6), cubeAt(0, 2)));
		expect(holds(union(shell, union(cubeAt(20, 2))), [0, 2, 4, 5, 6, 20])).to.equal(
			"true, false, true, true, false, true",
		);
		expect(holds(union(), [0])).to.equal("false");
	});

	it("tells which members of a union hold a point", () => {
		const [near, far, wide] = [cubeAt(0, 2), cubeAt(9, 2), cubeAt(0, 30)];
		const members = union(near, far, wide).getMembersAt(new Vector3(9, 0, 0));
		expect(members.size()).to.equal(2);
		expect(members[0]).to.equal(far);
		expect(members[1]).to.equal(wide);
	});

	it("rejects bad input", () => {
		expect(() => shapeRegion(SIZE as never, SIZE)).to.throw("expected a CFrame");
		expect(() => shapeRegion(new CFrame(), new Vector3(1, 0, 1))).to.throw("expected a size above 0");
		expect(() => shapeRegion(new CFrame(), SIZE, "Cone" as never)).to.throw("got Cone");
		expect(() => partRegion(new Instance("Folder") as never)).to.throw("partRegion: expected a part");
		expect(() => union({} as never)).to.throw("union: expected a region");
		expect(() => subtract(cubeAt(0, 1), undefined as never)).to.throw("subtract: expected a region, got nil");
	});
};
