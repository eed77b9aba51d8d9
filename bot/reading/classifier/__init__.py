"""The classifier for words that no rule claims. docs/understanding.md describes it."""

import os

# Its matrices are so small that starting threads costs more than the sums.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
