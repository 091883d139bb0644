// Runs once before the tests, whose workers would otherwise all try to install the browser at the same time.
import { findChromium } from "./chromium.js";

console.log(`Browser: ${findChromium()}`);
