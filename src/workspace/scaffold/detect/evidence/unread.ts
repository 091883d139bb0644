import { oneOf } from "../commands/words.js";
import type { Tree } from "../project/tree.js";
import type { Evidence } from "./candidate.js";

/** Pipelines and build files that may hold checks, and that no source of evidence reads. */
const PIPELINES = oneOf(`.travis.yml Jenkinsfile (azure|bitbucket)-pipelines.ya?ml
  .buildkite/pipeline.yml [.]?appveyor.yml .(cirrus|drone|woodpecker).yml`);
const BUILDS =
  oneOf(`build.(zig|sbt) (MODULE|WORKSPACE).bazel meson.build stack.yaml [^/]+[.]cabal dune-project
  project.clj deps.edn rebar.config gleam.toml`);

export const fromUnreadFiles = ({ files }: Tree): Evidence[] =>
  files
    .filter((file) => PIPELINES.test(file) || BUILDS.test(file))
    .map((what) => ({ what, reason: "seen and not understood", mayCheck: true }));
