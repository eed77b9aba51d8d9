# OCR=1 adds the nameplate reader and VOICE=1 voice notes, as in `make run OCR=1 VOICE=1`.
PYTHON ?= python3
BIN := .venv/bin
RUN_EXTRA := $(if $(filter 1,$(OCR)),.venv/has-ocr) $(if $(filter 1,$(VOICE)),voice)

.PHONY: run test lint bench voice pictures teach train vectors

run: .venv/has-madeflex $(RUN_EXTRA)
	@$(BIN)/madeflex run --or-chat

# A third worker uses the time that the others spend waiting on servers.
test: .venv/has-dev .venv/has-ocr .venv/whisper-tiny
	$(BIN)/pytest -q -n 3 --dist worksteal

lint: .venv/has-dev .venv/has-ocr .venv/has-voice
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/has-dev .venv/has-ocr
	$(BIN)/python -m benchmarks

pictures: .venv/has-dev
	$(BIN)/python docs/make_pictures.py

teach: .venv/has-madeflex
	$(BIN)/python -m training.memory

train: .venv/has-train
	$(BIN)/python -m training

# The network is trained on the vectors, so it is rebuilt with them.
vectors: .venv/has-train
	$(BIN)/python -m training.vectors
	$(BIN)/python -m training

voice: .venv/has-voice
	@$(BIN)/madeflex voice setup </dev/null

# The smallest speech model, for the tests.
.venv/whisper-tiny: | .venv/has-voice
	VOICE_MODEL=openai/whisper-tiny $(BIN)/madeflex voice setup --to $@ </dev/null

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: set PYTHON.")'
	$(PYTHON) -m venv .venv

.NOTPARALLEL:
.PRECIOUS: .venv/has-%
.venv/has-%: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install -q -c constraints.txt -e '.$(if $(filter-out madeflex,$*),[$*])' </dev/null
	@$(BIN)/python -m compileall -q bot domain
	@touch $@
