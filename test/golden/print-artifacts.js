// Compiles the current folder's checks.yaml with the library at the given URL, in a process of its own.
import { readFileSync } from "node:fs";

const { compile } = await import(process.argv[2]);
const { artifacts } = await compile(readFileSync("checks.yaml"));
console.log(JSON.stringify(artifacts));
