import shutil

import pytest


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def browser():
    webdriver = pytest.importorskip("selenium.webdriver")
    driver = shutil.which("chromedriver")
    if not driver:
        pytest.skip("needs chromium and its driver")
    options = webdriver.ChromeOptions()
    # Chromium's own sandbox cannot start as root. The pages are our own files.
    for flag in ("headless=new", "no-sandbox", "disable-dev-shm-usage", "window-size=1280,800",
                 "disable-background-networking"):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    service = webdriver.chrome.service.Service(driver)
    with webdriver.Chrome(service=service, options=options) as chrome:
        yield chrome


def pytest_make_parametrize_id(val, argname):
    """An archive holds the time of day, and parallel workers must agree on each test's name."""
    return argname if isinstance(val, bytes) else None
