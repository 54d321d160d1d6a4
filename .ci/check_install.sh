#!/usr/bin/env bash
# Installs the committed project outside the checkout, from a wheel and from a git URL, and uses it.
# The argument is the bin folder of an environment that has build and mypy.
set -euo pipefail
tools=$1
project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git clone --quiet "$project" source
"$tools/python" -m build --outdir dist source > build.log 2>&1 || { cat build.log; exit 1; }
rm -rf source
cp "$project/build/demo.sqlite" "$project/examples/appendix-a.json" "$project/examples/client.py" .

for origin in dist/*.whl "git+file://$project"; do
    "$tools/python" -m venv --clear --without-pip env
    "$tools/python" -m pip --python env/bin/python install --quiet --no-compile "$origin"
    env/bin/gtf search demo.sqlite mozart danube > trees.txt
    grep --quiet '^10\. height' trees.txt
    env/bin/gtf explain appendix-a.json > page.html
    env/bin/gtf vectors vectors
    env/bin/python client.py demo.sqlite mozart danube
    "$tools/mypy" --strict --disallow-any-expr --python-executable env/bin/python client.py
done
