"""Chromium through Playwright, and ways to read the report as a person would."""

import re
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from tests.programs import program

FLAGS = [
    "--use-angle=swiftshader",  # WebGL without a graphics card
    "--enable-unsafe-swiftshader",
    "--disable-background-networking",
    "--disable-component-update",
]
NO_WEBGL = """
const getContext = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
  return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
};"""
COUNT_DRAWS = """
window.draws = 0;
const drawElements = WebGL2RenderingContext.prototype.drawElements;
WebGL2RenderingContext.prototype.drawElements = function (...rest) {
  window.draws++;
  drawElements.apply(this, rest);
};"""
_COUNT = """async (png) => {
  const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
    if (%s) count++;
  }
  return count;
}"""
_DRIVER_NOTE = "GL Driver Message"
"""The software renderer's remark on reading pixels back, which is no fault of the page."""


@contextmanager
def chromium():
    path = program("chromium", "chromium-browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@contextmanager
def watched_page(browser):
    faults = []
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.on("console", lambda message: _DRIVER_NOTE in message.text or faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))
        yield page
    assert faults == []


def open_tab(page, name):
    page.get_by_role("navigation", name="Pages").get_by_role("button", name=name, exact=True).click()


def tree_row(page, text):
    return page.get_by_role("treeitem").filter(has_text=text).first


def selected(page):
    """The name of the row that is selected in the tree."""
    return page.locator("[role=treeitem][aria-selected=true] .label").text_content()


def number(text):
    """The first number in a text."""
    return float(re.search(r"[-+]?\d+(\.\d+)?", text.replace("−", "-").replace("\u202f", ""))[0])


def fact(page, name):
    return page.locator(f".panel dt:text-is('{name}') + dd").first.inner_text()


def rows(table):
    """The cells' texts, without the remarks under the rows."""
    return table.locator("tbody tr:not(.remark)").evaluate_all(
        "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    )


def next_frame(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def drawing(page):
    """The 3D view as a PNG, without what lies over it."""
    next_frame(page)
    box = page.locator(".viewer canvas").bounding_box()
    return page.screenshot(clip={**box, "y": box["y"] + 70, "height": box["height"] - 80})


def hues(page):
    """How many pixels of the 3D view are vermilion ("warm") and blue."""
    png = list(drawing(page))
    return {
        "warm": page.evaluate(_COUNT % "red - blue > 80", png),
        "blue": page.evaluate(_COUNT % "blue - red > 80", png),
    }


def pixels(page, colour):
    """How many pixels of the 3D view have just this colour, as "#7a2a9e"."""
    return page.evaluate(_COUNT % f"(red << 16) + (green << 8) + blue === 0x{colour[1:]}", list(drawing(page)))
