import { isForeign, type Folder } from "./tree.js";

/** Relative to the folder. */
export const testProjectsIn = (folder: Folder): string[] =>
  folder.below().filter((file) => /(Tests?|Specs?)\b[^/]*proj$/i.test(file) && !isForeign(file));

/** Only Windows runs tests for the .NET Framework. Where they are a target everywhere, this is the newest other one. */
export function portableFrameworkOf(folder: Folder): string | undefined {
  const targets = testProjectsIn(folder)
    .flatMap((file) => folder.read(file).match(/<TargetFrameworks?\b(?![^>]*Windows)[^<]*/g) ?? [])
    .join();
  const versionOf = (target: string) => Number(/[\d.]+/.exec(target)?.[0]);
  const others = targets.match(/\bnet(coreapp)?\d+\.\d(?!-)/g) ?? [];
  return /\bnet[2-4]\d/.test(targets) ? others.sort((a, b) => versionOf(b) - versionOf(a))[0] : undefined;
}

/** By its documentation, this package rewrites the sources in a Debug build, and only checks them in a Release build. */
export const formatsInDebugBuild = (folder: Folder): boolean =>
  folder
    .below()
    .some((file) => /\.(csproj|props)$/.test(file) && /CSharpier\.MsBuild/i.test(folder.read(file)));
