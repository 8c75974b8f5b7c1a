# Each target sets up what it needs, in .venv and build/.

PYTHON ?= python3
VENV := $(CURDIR)/.venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
export PATH := $(BIN):$(PATH)

.PHONY: setup demo test lint docs example bench digests generate test-long test-clients dist test-dist \
	test-clang test-old-cpu test-other-arch test-sanitizers test-windows test-macos-link test-avx512 \
	clean

setup: $(VENV)/.built

$(VENV)/.tools: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(PIP) install "pip>=25.1"
	$(PIP) install --no-compile --group build
	rm -rf build/dev
	touch $@

INSTALL := $(PIP) install --no-build-isolation --no-deps --editable . -Cbuild-dir=build/dev

# The demo needs only the best CPU level of this machine. The full build keeps what it compiled.
$(VENV)/.built-best: $(VENV)/.tools
	@echo "Compiling the kernels for this machine takes a minute or two."
	$(INSTALL) -Csetup-args=-Dcpu_levels=best
	touch $@

$(VENV)/.built: $(VENV)/.tools
	@echo "Compiling the kernels for every CPU level takes a few minutes."
	$(INSTALL) -Csetup-args=-Dcpu_levels=all
	touch $(VENV)/.built-best $@

$(VENV)/.group-%: $(VENV)/.built
	$(PIP) install --no-compile --group $*
	touch $@

demo: $(VENV)/.built-best
	$(BIN)/python bench/demo.py

test: $(VENV)/.group-test
	$(BIN)/python -c "import rvgen_core"
	$(BIN)/python -m pytest -q -n auto --dist worksteal

lint: $(VENV)/.group-test $(VENV)/.group-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/cython-lint $$(find src rvgen_core bench examples tests -name '*.pyx' -o -name '*.px[di]')
	$(BIN)/mypy
	MESONPY_EDITABLE_SKIP=$(CURDIR)/build/dev $(BIN)/lint-imports --no-cache
	$(BIN)/python tools/generate.py --check

docs: $(VENV)/.group-test $(VENV)/.group-docs
	$(BIN)/sphinx-build -q -E -W --keep-going docs docs/_build

# The Cython example, against a wheel in an environment of its own.
example: setup
	rm -rf build/example
	$(PIP) wheel --no-build-isolation --no-deps . -Cbuild-dir=build/dev -w build/example
	tools/run_example.sh build/example/*.whl

# A peer that does not install here is shown as missing.
bench: setup
	$(PIP) install numba simpy
	-$(PIP) install randompack
	-$(PIP) install --only-binary :all: polyagamma statsmodels
	-$(PIP) install --only-binary :all: arch emcee hmmlearn scikit-learn
	-$(PIP) install --only-binary :all: mkl-random
	$(BIN)/python bench/run.py $(SECTIONS)

generate: $(VENV)/.group-test
	$(BIN)/python tools/generate.py
	cd tests && $(BIN)/python -m support.digests --add

digests: $(VENV)/.group-test
	cd tests && $(BIN)/python -m support.digests --rewrite

# PyMC may need an older NumPy or Numba, so the clients get an environment of their own.
test-clients: setup
	rm -rf build/clients-wheel
	$(PIP) wheel --no-build-isolation --no-deps . -Cbuild-dir=build/dev -w build/clients-wheel
	test -x build/clients/bin/python || $(BIN)/python -m venv --upgrade-deps build/clients
	build/clients/bin/python -m pip install -q --group clients
	build/clients/bin/python -m pip install -q --force-reinstall --no-deps build/clients-wheel/*.whl
	build/clients/bin/pytest -q -W default tests/clients

test-long: $(VENV)/.group-test
	@command -v dieharder > /dev/null || { echo "Install dieharder first."; exit 1; }
	$(BIN)/python -m pytest -q -n auto --dist worksteal tests/long

dist: $(VENV)/.group-dist
	rm -rf dist build/plain
	$(BIN)/python -m build --outdir build/plain
	mkdir dist && cp build/plain/*.tar.gz dist/
	if test "$$(uname)" = Linux; then $(BIN)/auditwheel repair -w dist build/plain/*.whl; \
	else cp build/plain/*.whl dist/; fi
	$(BIN)/twine check --strict dist/*

PYTHONS ?= python3.11 python3.12 python3.13
test-dist: dist
	tools/check_installs.sh $(PYTHONS)

test-clang test-old-cpu test-other-arch test-sanitizers: test-%: $(VENV)/.group-test
	tools/portability.sh $*

test-windows test-macos-link test-avx512: test-%: $(VENV)/.group-test
	tools/platforms/$*.sh

clean:
	rm -rf $(VENV) build dist docs/_build
