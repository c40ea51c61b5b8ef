PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SOURCES := pyproject.toml CMakeLists.txt $(shell find igraph_dyncut kernel -type f -not -name '*.pyc')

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

.PHONY: clang dist lowest

clang: | $(BIN)/pip
	CXX=clang++ $(BIN)/pip wheel --quiet --no-deps --wheel-dir build/clang -Ccmake.define.DYNCUT_STRICT=ON .

# The wheel is built from the sdist, and tried where the path holds no compiler and nothing but wheels is installed.
dist: | $(BIN)/pip
	$(BIN)/pip install --quiet build auditwheel patchelf
	rm -rf dist build/dist
	$(BIN)/python -m build --outdir build/dist .
	PATH="$(abspath $(BIN)):$$PATH" auditwheel repair --wheel-dir dist build/dist/*.whl
	mv build/dist/*.tar.gz dist
	$(BIN)/python -m venv build/dist/trial
	cd build/dist/trial && export PATH="$$PWD/bin" && \
		pip install --quiet --only-binary :all: ../../../dist/*.whl && igraph-dyncut demo

# Each ">=" of pyproject.toml becomes "==". The build is not isolated, so that the build tools' bounds hold too.
LOWEST := .venv-lowest/bin/pip install --quiet --constraint .venv-lowest/bounds.txt
lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	grep -oE '"[a-z][^"]*>=[0-9.]+"' pyproject.toml | sed -E 's/"|\[.*\]//g; s/>=/==/' > .venv-lowest/bounds.txt
	$(LOWEST) scikit-build-core nanobind cmake ninja
	$(LOWEST) --no-build-isolation --editable '.[test]'
	.venv-lowest/bin/python -m pytest --numprocesses auto $(TESTS)
