PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SOURCES := pyproject.toml CMakeLists.txt $(shell find igraph_dyncut adapters kernel -type f -not -name '*.pyc')

.PHONY: demo test lint sanitize benchmark

demo: $(VENV)/installed
	$(BIN)/igraph-dyncut demo

test: $(VENV)/installed-test
	$(BIN)/python -m pytest

# mypy sees adapters/ under its installed name only, so it runs away from the checkout.
lint: $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd $(VENV) && bin/mypy --config-file $(CURDIR)/pyproject.toml -p igraph_dyncut
	mkdir -p $(VENV)/typed && ln -sfn $(CURDIR)/benchmarks $(VENV)/typed/benchmarks
	cd $(VENV)/typed && ../bin/mypy --config-file $(CURDIR)/pyproject.toml -p benchmarks

# The interpreter is not instrumented, so the sanitizer's runtime is preloaded and its leak check is off.
sanitize: $(VENV)/installed-test
	$(BIN)/pip install --quiet --no-deps --upgrade --target build/sanitized -Ccmake.define.DYNCUT_SANITIZE=ON .
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
		ASAN_OPTIONS=detect_leaks=0 $(BIN)/pytest -o pythonpath="build/sanitized tests ." tests/engine

benchmark: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks compare $(DATA)

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet 'pip>=23.1'

$(VENV)/installed: $(SOURCES) | $(BIN)/pip
	$(BIN)/pip install --quiet .
	touch $@

$(VENV)/installed-%: $(SOURCES) | $(BIN)/pip
	$(BIN)/pip install --quiet '.[$*]'
	touch $@ $(VENV)/installed
