import { sum } from "./sum.mjs";

if (sum(2, 3) !== 5) {
  console.error(`sum(2, 3) should be 5, but is ${sum(2, 3)}`);
  process.exit(1);
}
