import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { installDebianPackages } from "../../support/debian.js";

const onPath = () =>
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

function install() {
  installDebianPackages(["chromium"], "Install it, or set CHROMIUM to its path.");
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
