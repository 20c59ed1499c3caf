"""Remakes the pictures in docs/images from reports: python docs/make_pictures.py

It needs Chromium and its driver.
"""

import os
import shutil
import tempfile
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

import gearcad

DOCS = Path(__file__).resolve().parent
# For each ready design, the pictures to take: of the 3D view, or of a drawing by its number.
PICTURES = {
    "inverse-external": {
        "inverse-pair": None,
        "axial-gap": 0,
        "line-of-action": 1,
        "gap-field": 2,
        "efficiency": 3,
    },
    "eccentric-khv": {"eccentric-drive": None, "tooth-gaps": 1},
}
FLAGS = (
    "headless disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
)
FLAGS += " use-angle=swiftshader enable-unsafe-swiftshader window-size=1000,900 force-device-scale-factor=1.5"


def main() -> None:
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):  # without them Selenium would try to download its own
        raise SystemExit("Install chromium and chromedriver first.")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in FLAGS.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    service = webdriver.ChromeService(driver)
    with webdriver.Chrome(options, service) as browser, tempfile.TemporaryDirectory() as folder:
        for name, pictures in PICTURES.items():
            design = gearcad.load(DOCS.parent / "profiles" / f"{name}.toml")
            gearcad.build(design, folder, formats="stl", check=False)
            browser.get(Path(folder, "report.html").as_uri())
            view = browser.find_element(By.ID, "view")
            WebDriverWait(browser, 90).until(lambda _, view=view: view.get_attribute("data-frame"))
            drawings = browser.find_elements(By.CSS_SELECTOR, "figure svg")
            for picture, number in pictures.items():
                element = view if number is None else drawings[number]
                browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
                element.screenshot(str(DOCS / "images" / f"{picture}.png"))


if __name__ == "__main__":
    main()
