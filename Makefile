PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint wheel-check setup

demo: setup
	$(BIN)/exhibit-gen build sample_sites

test: setup
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

wheel-check: setup
	sh scripts/check_install.sh wheel

setup:
	@PYTHON="$(PYTHON)" sh scripts/setup.sh
