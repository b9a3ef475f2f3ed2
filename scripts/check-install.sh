#!/usr/bin/env bash
# scripts/check-install.sh TARBALL|GIT_URL: installs Larder outside the checkout, and uses it as a new user would.
set -euo pipefail
package=${1:?Give the file that npm pack made, or a git URL.}
if [ -f "$package" ]; then package=$(realpath "$package"); fi

folder=$(mktemp -d)
server=
trap 'if [ -n "$server" ]; then kill "$server"; wait "$server"; fi; rm -rf "$folder"' EXIT
cd "$folder"
unset DATABASE_URL LARDER_DATA_DIR
echo '{ "type": "module" }' >package.json
npm install --no-audit --no-fund "$package" typescript@6.0
PATH=$folder/node_modules/.bin:$PATH
example=node_modules/larder/examples/cities-18.json

echo '== solve'
larder solve "$example" --json | grep '"outcome": *"OPTIMAL"'

echo '== the library and its types'
cat >use.ts <<TS
import { checkScenario, solve } from 'larder';
import document from './$example' with { type: 'json' };
const { plan } = await solve(checkScenario(document));
// @ts-expect-error A cost is a number. Were the types lost, this would pass.
const total: string | undefined = plan?.costs.total;
console.log(total);
TS
tsc --strict --module nodenext use.ts
node use.js

echo '== serve'
larder serve --port 0 --workers 1 --example >serve.log &
server=$!
until url=$(grep -o -m1 'ready at http://[^ ]*' serve.log); do
  kill -0 "$server"
  sleep 1
done
url=${url#ready at }
script=$(curl -fsS "$url/" | grep -o -m1 '/assets/[^"]*\.js')
curl -fsS -o /dev/null "$url$script"
key=$(larder key create --role viewer)
curl -fsS "$url/graphql" -H "Authorization: Bearer $key" -H 'Content-Type: application/json' \
  -d '{"query": "{ runs { nodes { outcome } } }"}' | grep OPTIMAL
echo "$package works for $(id -un)."
