"""report.html, in headless Chromium."""

import base64
import io
import os
import shutil

import numpy as np
import pdfplumber
import pytest
from PIL import Image
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

import gearcad
from tests.helpers import DEMO, PROFILES, eccentric, gear, needs, pair

FLAGS = (
    "headless disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
)
FLAGS += " use-angle=swiftshader enable-unsafe-swiftshader window-size=1100,900"


@pytest.fixture(scope="module")
def browser():
    needs(shutil.which("chromium") and shutil.which("chromedriver"), "chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.set_network_conditions(offline=True, latency=0, throughput=0)
        yield driver


def opened(browser, design, folder, screen=(1280, 720), **settings):
    width, height = screen
    metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 500}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    gearcad.build(design, folder, formats="stl", **settings)
    browser.get((folder / "report.html").as_uri())
    view = browser.find_element(By.ID, "view")
    WebDriverWait(browser, 90).until(lambda _: view.get_attribute("data-frame"))
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    return view


def pixels(element):
    return np.array(Image.open(io.BytesIO(element.screenshot_as_png)).convert("RGB"), dtype=int)


def changes(browser, view, before):
    return WebDriverWait(browser, 30).until(
        lambda _: (np.abs(pixels(view) - before).sum(axis=2) > 30).sum() > 500
    )


def test_the_page_shows_the_verdict_first_and_runs_the_drive(browser, tmp_path):
    view = opened(browser, gearcad.load(DEMO).replace(width=8), tmp_path)
    assert browser.find_element(By.ID, "verdict").text.startswith("PASSED")
    headings = [heading.text for heading in browser.find_elements(By.TAG_NAME, "h2")]
    assert headings[:4] == ["Checks", "Drive", "Parts", "Figures"]
    drawn = " ".join(figure.text for figure in browser.find_elements(By.TAG_NAME, "figure"))
    assert all(
        words in drawn
        for words in (
            "Δxc + jx / 2",
            "1.3179",
            "pitch point",
            "Gap field",
            "locks from 0.0990",
            "jams from 0.1370",
        )
    )

    still = pixels(view)
    assert ((still[..., 0] - still[..., 2]) > 60).sum() > 1000  # the pinion's brass
    browser.execute_script(
        "const s = document.querySelector('#run input'); s.value = 119; s.dispatchEvent(new Event('input'))"
    )
    assert changes(browser, view, still)
    assert browser.find_element(By.TAG_NAME, "output").text == "177.0°"
    moved = pixels(view)
    webdriver.ActionChains(browser).click_and_hold(view).move_by_offset(40, 20).move_by_offset(
        40, 20
    ).release().perform()
    assert changes(browser, view, moved)
    turned = pixels(view)
    origin = webdriver.common.actions.wheel_input.ScrollOrigin.from_element(view)
    webdriver.ActionChains(browser).scroll_from_origin(origin, 0, -200).perform()
    assert changes(browser, view, turned)


def showing(view, color):
    """The pixels that are this colour in some light."""
    seen = pixels(view)[26:-3, 3:-3]  # below the legend
    return (
        np.abs(seen / seen.sum(axis=2, keepdims=True).clip(1) - np.divide(color, sum(color))).max(axis=2)
        < 0.005
    )


@pytest.mark.parametrize("screen", [(390, 844), (1280, 720)])
@pytest.mark.parametrize(
    "make",
    [lambda: eccentric(20, load={"torque": 5}), lambda: pair(18, 0, load={"force": 5, "friction": 0.1})],
)
def test_the_first_screen(browser, tmp_path, screen, make):
    view = opened(browser, design := make(), tmp_path, screen)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= screen[0]
    for name in ("verdict", "view", "headline", "files"):
        box = browser.find_element(By.ID, name).rect
        assert box["height"] > 20 and box["y"] + box["height"] <= screen[1], name
    headline = browser.find_element(By.ID, "headline").text
    assert all(
        words in headline for words in ("Module", "Pressure angle", "Helix angle", "Efficiency", "Outer size")
    )
    links = [link.get_dom_attribute("href") for link in browser.find_elements(By.CSS_SELECTOR, "#files a")]
    assert sorted(tmp_path / link for link in [*links, "report.html"]) == sorted(tmp_path.iterdir())
    for part in design.__sized__.parts.values():
        assert showing(view, part.color).sum() > 100, part.name
    drawn = (pixels(view) < 200).any(axis=2)[26:-3, 3:-3]
    assert not (drawn[-1].any() or drawn[:, 0].any() or drawn[:, -1].any())  # all is in frame


def test_play_explode_and_section(browser, tmp_path):
    view = opened(browser, pair(14, 30, mate={"bore": 8}), tmp_path, check=False)
    for button in ("explode", "cut", "play"):
        before = pixels(view)
        browser.find_element(By.ID, button).click()
        assert changes(browser, view, before), button
    browser.find_element(By.ID, "reset").click()
    assert browser.find_element(By.TAG_NAME, "output").text == "0.0°"
    assert "Δxc" not in browser.find_element(By.TAG_NAME, "body").text  # of no use on an ordinary pair


def test_pictures_do_not_pile_up_on_slow_graphics(browser, tmp_path):
    view = opened(browser, pair(14, 30), tmp_path, check=False)
    before = pixels(view)
    drawn = browser.execute_async_script(
        """
        const done = arguments[0], gl = WebGL2RenderingContext.prototype;
        const { getSyncParameter, clear } = gl;
        let pictures = 0;
        gl.getSyncParameter = () => gl.UNSIGNALED; // the last picture is never finished
        gl.clear = () => pictures++;
        const play = document.getElementById("play");
        play.click();
        document.querySelector("canvas").dispatchEvent(new WheelEvent("wheel", { deltaY: -200 }));
        setTimeout(() => {
          play.click();
          Object.assign(gl, { getSyncParameter, clear });
          done(pictures);
        }, 200);
        """
    )
    assert drawn == 0
    assert browser.find_element(By.TAG_NAME, "output").text == "0.0°"
    assert changes(browser, view, before)  # the zoom was put off, and not lost


def test_a_parts_data_sheet_in_print(browser, tmp_path):
    design = gearcad.load(PROFILES / "inch-gear.toml")
    opened(browser, design, tmp_path / "gear")
    text = browser.find_element(By.TAG_NAME, "body").text
    assert "Bore 19.05 [0.75] mm [in]" in text and "Web outer diameter 101.6 [4] mm [in]" in text
    assert "19 passed" in text and "whole solid" not in text and "_" not in text
    pages = pdfplumber.open(io.BytesIO(base64.b64decode(browser.print_page()))).pages
    printed = " ".join(page.extract_text() for page in pages)
    assert len(pages) <= 3 and pages[0].images
    assert (
        all(words in printed for words in ("PASSED", "Series by DIN 3967", "Transverse section"))
        and "Reset" not in printed
    )


def test_interference_is_marked(browser, tmp_path):
    view = opened(browser, eccentric(20, modified=False, backlash=0, load={"torque": 5}), tmp_path)
    assert "the satellite's root curve hits the ring's tip" in browser.find_element(By.ID, "verdict").text
    seen = pixels(view)[60:]  # below the legend
    assert ((seen[..., 0] > 170) & (seen[..., 1] < 90)).sum() > 20
    drawn = " ".join(figure.text for figure in browser.find_elements(By.TAG_NAME, "figure"))
    assert all(
        words in drawn for words in ("Gaps of the tooth pairs", "seen from the housing", "Force on each pin")
    )


def test_users_text_stays_text(browser, tmp_path):
    name = "<img src=x onerror=alert(1)> & {{7*7}} <!--"
    opened(browser, gear(20), tmp_path / name, check=False)
    assert browser.title == browser.find_element(By.TAG_NAME, "h1").text == name
    assert browser.find_element(By.ID, "verdict").text.startswith("NOT CHECKED")
