"""Find a Chromium to read the site with. Run as a command, this installs one if there is none."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import Browser, Playwright, sync_playwright

NO_BROWSER = (
    "no Chromium was found: install Chromium or Chrome, "
    "or set LINEMIN_CHROMIUM to the browser's path"
)
# The headless shell is the same engine, and loads a page in half the time.
_COMMANDS = ("chromium-headless-shell", "chromium", "google-chrome", "chromium-browser")
_MACOS_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
_WINDOWS_CHROME = r"C:\Program Files\Google\Chrome\Application\chrome.exe"
_COLLECT_LESS_OFTEN = "--min-semi-space-size=64 --max-semi-space-size=128"


def find_chromium(playwright: Playwright) -> str | None:
    if chosen := os.environ.get("LINEMIN_CHROMIUM"):
        return chosen
    candidates = (*_COMMANDS, _MACOS_CHROME, _WINDOWS_CHROME, playwright.chromium.executable_path)
    return next(filter(None, map(shutil.which, candidates)), None)


def launch(playwright: Playwright, executable: str, js_flags: str = "") -> Browser:
    """Start a Chromium in which no host but this machine resolves, for pages and workers alike."""
    return playwright.chromium.launch(
        executable_path=executable,
        args=[
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--no-proxy-server",
            "--font-render-hinting=none",  # or the headless shell spaces letters unevenly
            f"--js-flags={_COLLECT_LESS_OFTEN} {js_flags}",
        ],
    )


def main() -> None:
    with sync_playwright() as playwright:
        if find_chromium(playwright):
            return
    install = [sys.executable, "-m", "playwright", "install", "chromium", "--no-shell"]
    if subprocess.run(install).returncode:
        print(f"The browser tests and the PDF cannot run, because {NO_BROWSER}.")


if __name__ == "__main__":
    main()
