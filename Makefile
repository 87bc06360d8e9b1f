PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check
BOOK_READY := .venv/book-ready
READY := .venv/ready

.PHONY: serve book test test-book bench

book: $(BOOK_READY)
	$(BIN)/longcodes build

serve: $(BOOK_READY)
	$(BIN)/longcodes serve

# The tests keep every core busy with processes, so more threads in each would only compete.
test test-book: export OPENBLAS_NUM_THREADS = 1

test: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -n auto --maxprocesses 4

test-book: $(READY)
	$(BIN)/pytest -q -rs --durations 5 -n 2 --dist loadfile tests/book

bench: $(READY)
	$(BIN)/python tests/benchmarks $(ONLY)

# The book needs only the package's own dependencies; the tests need every pin.
$(BOOK_READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(None if (3, 11) <= sys.version_info < (3, 15) else \
		"Python 3.11 to 3.14 is needed; name one, as in: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(PIP) -c requirements.txt hatchling editables
	$(PIP) -c requirements.txt --no-build-isolation -e .
	touch $@

$(READY): $(BOOK_READY)
	$(PIP) -r requirements.txt
	touch $@
