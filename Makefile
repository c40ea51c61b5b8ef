PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Bytecode is left to the first import. Were it not kept, each of the tests' processes would compile the libraries anew.
INSTALL := $(BIN)/pip install --quiet --no-compile
unexport PYTHONDONTWRITEBYTECODE
# The build tools and their folder stay in the environment, so that the kernel is compiled only when it has changed.
EDITABLE := $(INSTALL) --no-build-isolation -Cbuild-dir=$(VENV)/build $(SETTINGS) --editable
KERNEL_TESTS := tests/engine tests/flows tests/connectivity tests/machine tests/questions/test_overlaps.py
TRIAL_PYTHON ?= $(PYTHON)
ANNOUNCE := echo 'Fetching the dependencies, and compiling the C++ kernel if it has changed: two to three minutes on two cores.'
COMPILED := pyproject.toml CMakeLists.txt $(shell find kernel -type f)

.PHONY: demo test lint sanitize sanitized-tests clang wheel dist lowest benchmark

demo: $(VENV)/installed
	$(BIN)/igraph-dyncut demo

test: $(VENV)/installed-test
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal $(TESTS)

lint: $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

sanitize:
	$(MAKE) sanitized-tests VENV=.venv-sanitize SETTINGS=-Ccmake.define.DYNCUT_SANITIZE=ON

# The interpreter is not instrumented, so the sanitizer's runtime is preloaded and its leak check is off.
# pytest leaves the process's own stderr alone, or a report would die with the process.
sanitized-tests: $(VENV)/installed-test
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
		ASAN_OPTIONS=detect_leaks=0 $(BIN)/python -m pytest --capture=sys --numprocesses auto --dist worksteal \
		$(or $(TESTS),$(KERNEL_TESTS))

clang: | $(BIN)/pip
	CXX=clang++ $(BIN)/pip wheel --quiet --no-deps --wheel-dir build/clang -Ccmake.define.DYNCUT_STRICT=ON .

# From the kernel that is compiled already.
wheel: $(VENV)/installed
	$(BIN)/pip wheel --quiet --no-deps --no-build-isolation -Cbuild-dir=$(VENV)/build --wheel-dir build/wheel .

# The wheel is built from the sdist, and tried where the path holds no compiler and nothing but wheels is installed.
dist: | $(BIN)/pip
	$(INSTALL) build auditwheel patchelf
	rm -rf dist build/dist
	$(BIN)/python -m build --outdir build/dist .
	PATH="$(abspath $(BIN)):$$PATH" auditwheel repair --wheel-dir dist build/dist/*.whl
	mv build/dist/*.tar.gz dist
	$(TRIAL_PYTHON) -m venv build/dist/trial
	cd build/dist/trial && export PATH="$$PWD/bin" && \
		pip install --quiet --no-compile --only-binary :all: ../../../dist/*.whl && igraph-dyncut demo

# Each ">=" of pyproject.toml becomes "==", those of the build tools too.
lowest:
	rm -rf .venv-lowest
	mkdir -p build
	grep -oE '"[a-z][^"]*>=[0-9.]+"' pyproject.toml | sed -E 's/"|\[.*\]//g; s/>=/==/' > build/lowest.txt
	$(MAKE) test VENV=.venv-lowest INSTALL='.venv-lowest/bin/pip install --quiet --constraint build/lowest.txt'

benchmark: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks compare $(DATA)

$(BIN)/pip:
	@echo 'Making an environment in $(VENV).'
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) 'pip>=23.1'

$(VENV)/build-tools: | $(BIN)/pip
	$(INSTALL) scikit-build-core nanobind cmake ninja
	touch $@

$(VENV)/installed: $(COMPILED) $(VENV)/build-tools
	@$(ANNOUNCE)
	$(EDITABLE) .
	touch $@

$(VENV)/installed-%: $(COMPILED) $(VENV)/build-tools
	@$(ANNOUNCE)
	$(EDITABLE) '.[$*]'
	touch $@ $(VENV)/installed
