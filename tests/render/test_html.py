"""The HTML book in headless Chromium, in a frame as wide as a phone or a desk."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest
from support.helpers import pdf_text, run

PROBE = """<iframe src="book.html" width="WIDTH" height="700"
  onload="probe(this.contentWindow)"></iframe><pre></pre>
<script>
function probe(page) {
  const doc = page.document, all = (selector) => [...doc.querySelectorAll(selector)];
  const shown = (selector) => all(selector).filter((node) => node.offsetParent !== null);
  const search = (text) => {
    doc.getElementById("search").value = text;
    doc.getElementById("search").dispatchEvent(new page.Event("input"));
    return shown("#ten-day .name").map((node) => node.textContent).filter(Boolean);
  };
  const box = doc.querySelector("#sun .scroll");
  box.scrollTop = 900;
  const found = {
    overflow: doc.documentElement.scrollWidth - doc.documentElement.clientWidth,
    scrolled: box.scrollTop,
    headerOffset: box.querySelector("thead").getBoundingClientRect().top
      - box.getBoundingClientRect().top,
    deadLinks: all("a").filter((a) => !doc.getElementById(a.getAttribute("href").slice(1))).length,
    paths: shown("#ten-day .panel:has(svg polyline)").length,
    searches: ["vega", "alp Lyr", "α lyr", "HIP 91262", "699"].map(search),
    meanRows: shown("#mean-places tbody tr").length,
    nothing: [search("xyzzy").length, shown("#nothing").length],
    restored: search("").length,
  };
  document.querySelector("pre").textContent = JSON.stringify(found);
}
</script>"""


def browse(chromium, folder, *arguments):
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync"
    )
    sandbox = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        chromium,
        *flags.split(),
        *sandbox,
        "--allow-file-access-from-files",
        f"--user-data-dir={folder}/profile",
        *arguments,
    ]
    return subprocess.run(command, capture_output=True, text=True, timeout=180, check=True).stdout


@pytest.mark.parametrize("width", [360, 1200])
def test_the_page_works(book, chromium, tmp_path, width):
    shutil.copy(book / "almanac-2006.html", "book.html")
    (tmp_path / "probe.html").write_text(
        '<meta charset="utf-8">' + PROBE.replace("WIDTH", str(width))
    )
    dom = browse(chromium, tmp_path, "--dump-dom", (tmp_path / "probe.html").as_uri())
    found = json.loads(html.unescape(re.search(r"<pre>(.*?)</pre>", dom)[1]))
    assert found == {
        "overflow": 0,
        "scrolled": 900,
        "headerOffset": 0,
        "deadLinks": 0,
        "paths": 56,
        "searches": [["α Lyr · Vega"]] * 5,
        "meanRows": 1,
        "nothing": [0, 1],
        "restored": 56,
    }


def test_the_page_is_self_contained(book):
    page = (book / "almanac-2006.html").read_text()
    assert not re.findall(r'(?:src|href)="(?!#|data:)|url\((?!#)|@import|https?://', page)


def test_every_row_and_column_reaches_the_printed_page(chromium, poppler, tmp_path):
    run("build 2006 --section sun --format html")
    browse(
        chromium,
        tmp_path,
        f"--print-to-pdf={tmp_path}/printed.pdf",
        (tmp_path / "out/almanac-2006.html").as_uri(),
    )
    text = pdf_text(tmp_path / "printed.pdf")
    assert (
        len(re.findall(r"245\d{4}\.5 .* \d+ \d\d +\d+ \d\d *\n", text)) == 370
        and "Star name or" not in text
    )
