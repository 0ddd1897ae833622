"""The report's size, its share of a check's time, and what a frame of its 3D view costs.

    python -m tests.benchmarks.report_cost [MODEL ...]

With no models it generates a block of 1,000 rooms, whose check takes minutes. Chromium draws in software here, so a
frame takes far longer than on any graphics card; the draw calls and the script's time hold everywhere.
"""

import sys
import tempfile
import time
from pathlib import Path

from bimcheck import pipeline
from bimcheck.outputs.report import report_html
from sample_ifc.generator import write
from tests.benchmarks.big_block import block
from tests.outputs.report.browser import COUNT_DRAWS, chromium, next_frame, open_tab, watched_page

ORBIT = """async (frames) => {
  const canvas = document.querySelector(".viewer canvas");
  const [start, before, request] = [performance.now(), draws, requestAnimationFrame];
  let script = 0;
  const timed = (work) => {
    const begun = performance.now();
    work();
    script += performance.now() - begun;
  };
  window.requestAnimationFrame = (draw) => request(() => timed(draw));
  for (let frame = 0; frame < frames; frame++) {
    timed(() => canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" })));
    await new Promise((done) => request(done));
  }
  return [draws - before, script, performance.now() - start].map((total) => total / frames);
}"""
FRAMES = 72


def orbit(report: Path) -> str:
    with chromium() as browser, watched_page(browser) as page:
        page.add_init_script(COUNT_DRAWS)
        page.goto(report.as_uri())
        open_tab(page, "Facades")
        next_frame(page)
        draws, script, whole = page.evaluate(ORBIT, FRAMES)
    return f"a frame: {draws:.0f} draw calls, {script:.1f} ms of script, {whole:.0f} ms in all"


def measure(model: Path, scratch: Path) -> str:
    """The check is timed without its other outputs, which overstates the report's share."""
    start = time.process_time()
    checked = pipeline.run(model, None, lambda *_: None)
    middle = time.process_time()
    size = (scratch / "report.html").write_bytes(report_html(checked.building, checked.results))
    share = (time.process_time() - middle) / (middle - start)
    counts = f"{len(checked.results.spaces)} rooms, {len(checked.results.pairs)} pairs"
    return f"{counts}, {size / 1e6:.1f} MB, {share:.1%} of the check; {orbit(scratch / 'report.html')}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for path in list(map(Path, sys.argv[1:])) or [write(block(1000), Path(folder, "block.ifc"))]:
            print(f"{path.name}: {measure(path, Path(folder))}", flush=True)
