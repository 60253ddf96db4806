import { runBenchmark } from "./run";

runBenchmark(print);
