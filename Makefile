PYTHON ?= python3
BIN = .venv/bin

# Nothing is compiled as it is installed, so what is imported must be cached as it is used.
export PYTHONDONTWRITEBYTECODE =

# uv installs in a third of pip's time. pip is there for an index that only it has been told of.
install = $(BIN)/uv pip install --quiet --python .venv -c constraints.txt -e $(1) \
	|| $(BIN)/pip install --quiet -c constraints.txt -e $(1)

.PHONY: demo test test-all lint setup benchmark sweep signatures

demo: .venv/runs
	$(BIN)/gearcad build profiles/inverse-external.toml

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test: lint
	$(BIN)/pytest -n auto --dist worksteal -rsfE $(MORE)

test-all:
	$(MAKE) test MORE=--slow

benchmark: setup
	$(BIN)/python -m benchmarks.peers
	$(BIN)/python -m benchmarks.crossing
	$(BIN)/python -m benchmarks.speed

sweep: setup
	$(BIN)/python -m benchmarks.sweep

signatures: setup
	$(BIN)/python -m tools.signatures

setup: .venv/installed

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt uv

.venv/runs: pyproject.toml constraints.txt | $(BIN)/uv
	$(call install,.)
	touch $@

.venv/installed: pyproject.toml constraints.txt | $(BIN)/uv
	$(call install,".[dev]")
	touch $@
