import { runSpecs } from "./run";

runSpecs();
