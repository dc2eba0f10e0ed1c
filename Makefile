PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: demo test lint benchmarks pictures

demo: .venv/base.stamp
	$(BIN)/grader demo --port $(PORT)

test: .venv/test.stamp
	@if command -v node >/dev/null; then npm test --silent; else echo "The scripts' own tests are skipped: Node.js is absent."; fi
	$(BIN)/pytest --numprocesses 3 --dist loadfile

lint: .venv/lint.stamp node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

benchmarks: .venv/test.stamp
	for name in solver exact_algebra limits answers exercises marking gradebook pages; do $(BIN)/python benchmarks/$$name.py || exit 1; done
	$(BIN)/python -m benchmarks.verdicts

pictures: .venv/test.stamp
	$(BIN)/python -m tools.pictures

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "grader needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/base.stamp: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv, which takes a minute the first time."
	$(INSTALL) --editable .
	@touch $@

.venv/%.stamp: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[$*]'
	@touch $@ .venv/base.stamp

node_modules/.package-lock.json: package.json package-lock.json
	npm ci --silent
