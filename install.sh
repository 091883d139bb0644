#!/bin/sh
# Installs Holdpoint from the source that it is given, then runs `holdpoint init` in the current repository.
set -eu

usage() {
  cat <<'END'
Usage: sh install.sh SOURCE [--global | --local] [options for holdpoint init]

SOURCE is a tarball from `npm pack`, or a git URL.
  --global  Install for all your projects, and add nothing to this one. The default.
  --local   Add Holdpoint to the devDependencies of the package.json at the repository's root.
END
}

fail() {
  printf 'install.sh: %s\n' "$1" >&2
  exit 2
}

scope=global
source=
# Takes our own arguments out of "$@", and leaves init's.
previous=
for word do
  shift
  case $previous:$word in
    --stack:* | --agent:*) set -- "$@" "$word" ;;
    *:-h | *:--help) usage && exit 0 ;;
    *:--global | *:--local) scope=${word#--} ;;
    *:-*) set -- "$@" "$word" ;;
    *) if [ -z "$source" ]; then source=$word; else fail "expected one source, but got \"$source\" and \"$word\"."; fi ;;
  esac
  case $word in --stack | --agent) previous=$word ;; *) previous= ;; esac
done
[ -n "$source" ] || { usage >&2 && exit 2; }

command -v node >/dev/null || fail "Node was not found. Install Node 18.19 or later, then run this again."
version=$(node --version)
case $version in
  v[0-9].* | v1[0-7].* | v18.[0-9].* | v18.1[0-8].*) fail "Node $version is too old. Install Node 18.19 or later." ;;
esac
command -v npm >/dev/null || fail "npm was not found. It comes with Node, or as a package of its own."
command -v git >/dev/null || fail "git was not found. Install git, then run this again."
root=$(git rev-parse --show-toplevel 2>/dev/null) ||
  fail "this folder is not in a git repository. Run \`git init\`, or change to one."

# npm would look up anything else in the registry, where the name holdpoint is not ours.
case $source in
  git+*://* | git://* | git@*:* | github:* | gitlab:* | http*://*.tgz | http*://*.tar.gz) ;;
  http://* | https://* | ssh://* | file://*) source=git+$source ;;
  *)
    case $source in /*) path=$source ;; *) path=$PWD/$source ;; esac
    if [ -f "$path" ]; then
      source=$path
    elif [ -e "$path/.git" ]; then
      source=git+$(node -p 'url.pathToFileURL(process.argv[1]).href' "$path")
    else
      fail "\"$source\" is not a tarball, a git repository or a git URL."
    fi
    ;;
esac

cd "$root"
if [ "$scope" = global ]; then
  npm install --global --no-audit --no-fund "$source" ||
    fail "npm could not install $source. If it may not write to its prefix, set npm_config_prefix to a folder of yours."
  holdpoint=$(npm prefix --global)/bin/holdpoint
  # On Windows, npm puts its launchers in the prefix itself.
  [ -e "$holdpoint" ] || holdpoint=$(npm prefix --global)/holdpoint
else
  [ -f package.json ] || fail "there is no package.json in $root, and Holdpoint does not add one. Leave out --local."
  for lock in pnpm-lock.yaml yarn.lock bun.lock bun.lockb; do
    [ ! -f "$lock" ] || fail "this project has $lock, so npm must not install into it. Leave out --local, or add $source with your package manager."
  done
  npm install --save-dev --no-audit --no-fund "$source" || fail "npm could not install $source."
  holdpoint=$root/node_modules/.bin/holdpoint
fi
[ -e "$holdpoint" ] || fail "$source gave no holdpoint command. If npm is set to ignore scripts, install a tarball."

"$holdpoint" init "$@"
if [ "$scope" = global ] && ! command -v holdpoint >/dev/null; then
  printf '\nAdd %s to PATH to run holdpoint by name. The gate works without it.\n' "${holdpoint%/*}" >&2
fi
