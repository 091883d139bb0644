const anywhere = (names: string) => names.split(" ").map((name) => `**/${name}`);

/** The built-in names for `when`, each with the globs that it stands for. */
export const SCOPES = {
  frontend: [...anywhere("*.{tsx,jsx,vue,svelte,css,scss} tailwind.config.* postcss.config.*"), "apps/**"],
  backend: [...anywhere("{api,server,routes,controllers,middleware}/**"), "packages/*/src/**"],
  socket: anywhere("{socket,ws,websocket}/**"),
  visual: anywhere("*.stories.{ts,tsx} __screenshots__/** *.snap"),
  python: anywhere(
    "*.{py,pyi} requirements*.txt pyproject.toml setup.cfg Pipfile uv.lock pytest.ini tox.ini",
  ),
  go: anywhere("*.go go.mod go.sum"),
  rust: anywhere("*.rs Cargo.toml Cargo.lock"),
  java: anywhere("*.{java,kt,gradle} *.gradle.kts pom.xml"),
  ruby: anywhere("*.rb Gemfile Gemfile.lock Rakefile"),
  database: anywhere("*.{sql,prisma} {migrations,migration,db,database,prisma,seeds,seed}/** alembic.ini"),
  prisma: anywhere("prisma/** *.prisma"),
  testing: anywhere("*.{test,spec}.* {__tests__,tests,test,spec}/** *_test.{go,py} test_*.py"),
  infra: anywhere(
    "Dockerfile* .dockerignore docker-compose.* *.{tf,tfvars,hcl} {k8s,kubernetes,helm,charts}/**",
  ),
  ci: anywhere(".github/workflows/** .circleci/** Jenkinsfile .gitlab-ci.yml .travis.yml .drone.yml"),
  docs: anywhere("*.{mdx,rst} {docs,documentation}/**"),
  structural: [
    "package.json tsconfig* go.mod Cargo.toml pom.xml build.gradle* Gemfile",
    "pyproject.toml requirements*.txt Pipfile setup.{py,cfg} pytest.ini tox.ini",
    "{vitest,jest,playwright,eslint,prettier,next}.config.* .eslintrc* .prettierrc* biome.json ruff.toml",
    "Dockerfile* docker-compose* *.tf prisma/schema.prisma openapi.*",
    ".github/workflows/*.{yml,yaml} .circleci/** Jenkinsfile .gitlab-ci.yml .travis.yml",
  ].flatMap(anywhere),
} satisfies Record<string, string[]>;

export type ScopeName = keyof typeof SCOPES;

export const isScope = (name: string): name is ScopeName => Object.hasOwn(SCOPES, name);
