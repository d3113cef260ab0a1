# Every target sets up .venv by itself. All paths are relative, so the folder may have any name.
PYTHON ?= python3
PORT ?= 8000
PY := .venv/bin/python
# How many processes run the tests: by default one for each core, up to four.
WORKERS ?= auto --maxprocesses 4
# The tests start Python many times, and each start would compile its imports afresh.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: bench serve book lab pdf check test lint test-package test-notebooks test-book test-site refresh upgrade clean

serve: book
	$(PY) -m web.tools.server _build/html --port $(PORT)

# After a failure, forget what was read: a second try would skip the pages that warned, and pass.
book: .venv/.requirements
	.venv/bin/jupyter-book build . --warningiserror --keep-going || { rm -rf _build/.doctrees; exit 1; }

lab: .venv/.requirements
	.venv/bin/jupyter-lab chapters

# The site that this builds links to the PDF.
pdf: export LINEMIN_PDF = yes
pdf: book .venv/.requirements-dev
	$(PY) -m web.tools.browser
	$(PY) -m web.tools.pdf _build/html _build/linemin.pdf
	cp _build/linemin.pdf _build/html/_downloads/linemin.pdf

check: lint test-package

# None of the first four takes longer than the build, so each keeps to one process.
test: .venv/.requirements-dev
	$(MAKE) --jobs 4 WORKERS=0 test-book lint test-package test-notebooks
	$(MAKE) --assume-old=test-book test-site

lint: .venv/.requirements-dev
	$(PY) -m ruff check .
	$(PY) -m ruff format --check .
	$(PY) -m mypy

test-package: .venv/.requirements-dev
	$(PY) -m pytest -n $(WORKERS) --dist worksteal tests --ignore tests/site

test-notebooks: .venv/.requirements-dev
	$(PY) -m pytest -n $(WORKERS) --dist loadscope --nbval chapters

# Sphinx warns only about the pages it reads, so this starts from nothing.
test-book: .venv/.requirements-dev
	rm -rf _build/test
	LINEMIN_SOLUTIONS=yes .venv/bin/jupyter-book build . --warningiserror --keep-going --path-output _build/test

test-site: test-book
	$(PY) -m web.tools.browser
	LINEMIN_SITE=_build/test/_build/html $(PY) -m pytest -n $(WORKERS) --dist loadgroup --no-loadscope-reorder tests/site

bench: .venv/.requirements-dev
	$(PY) -m benchmarks

# Store the notebooks' text outputs: all of them, or NOTEBOOKS="chapters/02-bracketing.ipynb".
refresh: .venv/.requirements
	$(PY) -m web.tools.refresh $(NOTEBOOKS)

# Record the newest versions that fit together. Use the oldest supported Python, then `make test`.
upgrade:
	$(PYTHON) -m web.tools.constraints

clean:
	rm -rf _build

$(PY):
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "This needs Python 3.11 or later. Name one: make $(MAKECMDGOALS) PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv .venv || { rm -f $@; exit 1; }

# Most of what is installed is never imported, so Python is left to compile the rest as it goes.
PIP_INSTALL := $(PY) -m pip install --disable-pip-version-check --no-compile

.venv/.requirements: requirements.txt constraints.txt pyproject.toml | $(PY)
	$(PIP_INSTALL) -r $<
	touch $@

# uv saves a minute, but knows nothing of a mirror that pip was told to use.
.venv/.requirements-dev: requirements-dev.txt requirements.txt constraints.txt pyproject.toml | $(PY)
	$(PIP_INSTALL) -c constraints.txt uv
	$(PY) -m uv pip install --python $(PY) -r $< || $(PIP_INSTALL) -r $<
	touch .venv/.requirements $@
