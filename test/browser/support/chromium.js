import { execaSync } from "execa";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const onPath = () =>
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** Installs Debian's package. Another job may hold apt's lock, so it waits for that. */
function install() {
  const [program, ...prefix] =
    process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "--non-interactive", "apt-get"];
  const apt = (...args) =>
    execaSync(program, [...prefix, "-o", "DPkg::Lock::Timeout=300", ...args], {
      env: { DEBIAN_FRONTEND: "noninteractive" },
    });
  try {
    apt("update");
    apt("install", "--yes", "--no-install-recommends", "chromium");
  } catch (cause) {
    throw new Error("The browser tests need Chromium. Install it, or set CHROMIUM to its path.", { cause });
  }
  return onPath();
}

export const findChromium = () => process.env.CHROMIUM ?? onPath() ?? install();

export const launchChromium = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
