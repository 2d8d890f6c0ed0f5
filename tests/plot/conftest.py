import matplotlib
import pytest

from airsched_plot import style, words
from programs import BENCH


@pytest.fixture(autouse=True)
def in_english_with_our_bench(monkeypatch):
    monkeypatch.setenv("AIRSCHED_BENCH", str(BENCH))
    words.use()
    matplotlib.rcParams.update(style.SETTINGS)
