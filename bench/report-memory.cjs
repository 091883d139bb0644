// Preloaded into the process that is measured.
const { writeFileSync } = require("node:fs");

process.on("exit", () => writeFileSync(process.env.MEMORY_REPORT, `${process.resourceUsage().maxRSS}`));
