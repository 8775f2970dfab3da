PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --disable-pip-version-check --constraint constraints.txt
# Two processes take whole files, in their own order. That puts the slow browser tests early, so that both end together.
PYTEST := $(BIN)/python -m pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder
BIOME := npx --yes @biomejs/biome@2.6.11

.PHONY: run dev check test lint lint-scripts wheels bench constraints

run: $(VENV)/installed
	$(BIN)/python manage.py serve

# The same server. It restarts when a file changes, and shows tracebacks in the browser.
dev: $(VENV)/installed-dev
	UCCARA_DEBUG=on $(BIN)/watchfiles --sigint-timeout 5 "$(BIN)/python manage.py serve" phonology sitecore templates static fixtures

# The linters, and the tests that need no browser or server.
check: lint
	$(PYTEST) -m "not slow"

test: $(VENV)/installed-dev
	$(PYTEST)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Needs Node.js. It also holds the scripts and styles to the oldest browsers that we support.
lint-scripts: .ci/node_modules/installed
	$(BIOME) lint --error-on-warnings --no-errors-on-unmatched --config-path .ci/biome.jsonc static/js
	.ci/node_modules/.bin/eslint --config .ci/eslint.config.js static/js
	.ci/node_modules/.bin/stylelint --config .ci/stylelint.config.js "static/css/**/*.css"

# DATA names the folder of outside test sets; without it, the figures that need them are left out.
bench: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks $(if $(DATA),--data "$(DATA)")

# Pins new dependencies for every platform. UPGRADE=1 moves all the pins to the newest releases.
constraints:
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --no-annotate --quiet \
		--custom-compile-command "make constraints" --output-file constraints.txt $(if $(UPGRADE),--upgrade)
	$(BIN)/python -m phonology.devtools.wheels

# Checks that the pins install without a compiler on macOS, Windows and Linux.
wheels: $(VENV)/installed-dev
	$(BIN)/python -m phonology.devtools.wheels

.ci/node_modules/installed: .ci/package-lock.json
	cd .ci && npm ci --no-audit --no-fund --loglevel error
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: requirements.txt constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml $(VENV)/installed
	$(INSTALL) --quiet --editable ".[dev]"
	touch $@
