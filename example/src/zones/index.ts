export { PartWatch } from "./part-watch";
export { partRegion, shapeRegion, subtract, union } from "./region";
export type { Region, Shape, Union } from "./region";
