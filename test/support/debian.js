import { execaSync } from "execa";

/** Installs those of these Debian packages that are missing. Another job may hold apt's lock, so it waits for that. */
export function installDebianPackages(names, advice = "Install them by hand.") {
  const query = ["--show", "--showformat=${Package} ${db:Status-Status}\n", ...names];
  const { stdout = "" } = execaSync("dpkg-query", query, { reject: false });
  const missing = names.filter((name) => !stdout.split("\n").includes(`${name} installed`));
  if (missing.length === 0) return;

  const [program, ...prefix] =
    process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "--non-interactive", "apt-get"];
  const apt = (...args) =>
    execaSync(program, [...prefix, "-o", "DPkg::Lock::Timeout=600", ...args], {
      env: { DEBIAN_FRONTEND: "noninteractive" },
    });
  try {
    apt("update");
    apt("install", "--yes", "--no-install-recommends", ...missing);
  } catch (cause) {
    throw new Error(`These tests need ${missing.join(", ")}, which apt could not install. ${advice}`, {
      cause,
    });
  }
}
