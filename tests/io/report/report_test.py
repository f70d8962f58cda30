"""Uses the comparison's report in a real browser. $SAPWOOD names the program."""

import os
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser

REFERENCE = "<script>"
QUERY = "</script><img/src=x/onerror=console.error(1)><!--"


class Report(unittest.TestCase):
    def open_report(self, reference, query):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        (folder / "a.fa").write_text(f">{REFERENCE}\n{reference}\n")
        (folder / "<b>.fa").write_text(f">{QUERY}\n{query}\n")
        subprocess.run([os.environ["SAPWOOD"], "compare", "a.fa", "<b>.fa", "-o", ".", "--quiet"],
                       cwd=folder, check=True)
        self.browser = Browser(folder / "profile", folder / "report.html")
        self.addCleanup(self.browser.close)

    def tearDown(self):
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown", "Runtime.consoleAPICalled",
                                           "Log.entryAdded"), [])
        urls = [one["request"]["url"] for one in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual([Path(url).name for url in urls if url != "data:,"], ["report.html"])

    def expect_hover(self, across, up, positions, within):
        self.browser.move(self.browser.point_in("#area", across, up))
        self.assertFalse(self.browser.value("document.getElementById('tip').hidden"))
        tip = self.browser.text("#tip")
        for name, line, position in zip((REFERENCE, QUERY), tip.splitlines(), positions):
            shown = re.fullmatch(rf"\w+ {re.escape(name)}:([\d,]+)", line)[1]
            self.assertAlmostEqual(int(shown.replace(",", "")), position, delta=within)
        return tip

    def test_zooms_hovers_and_keeps_names_as_text(self):
        genome = "".join(random.Random(1).choices("ACGT", k=100_000))
        inverted = genome[40_000:60_000][::-1].translate(str.maketrans("ACGT", "TGCA"))
        self.open_report(genome, genome[:40_000] + inverted + genome[60_000:])
        page = self.browser
        self.assertEqual(page.text("h1"), "<b> against a")
        self.assertEqual(page.value("document.querySelectorAll('script, img').length"), 2)
        self.assertIn(QUERY, page.text("#rearrangements tbody"))
        self.assertIn("1 inversion,", page.text("#verdict"))
        self.assertIn("identity, reversed", self.expect_hover(0.45, 0.55, (45_000, 55_000), 300))
        self.assertNotIn("Block", self.expect_hover(0.8, 0.2, (80_000, 20_000), 300))

        page.drag(page.point_in("#area", 0.1, 0.1), page.point_in("#area", 0.2, 0.3))
        self.expect_hover(0.5, 0.5, (15_000, 20_000), 300)
        self.assertIn("16 kb", page.text("#axes"))
        self.assertEqual(page.value("document.getElementById('falling').getAttribute('d')"), "")
        shift = 8
        page.drag(page.point_in("#area"), page.point_in("#area", 0.1), modifiers=shift)
        self.expect_hover(0.5, 0.5, (19_000, 20_000), 300)
        page.click("#reset")
        page.click("#zoom-in")
        self.expect_hover(0.1, 0.9, (30_000, 70_000), 300)
        page.click("#rearrangements button")
        self.expect_hover(0.1, 0.5, (26_000, 50_000), 300)

    def test_says_that_genomes_are_unrelated(self):
        self.open_report(*("".join(random.Random(seed).choices("ACGT", k=999)) for seed in (1, 2)))
        self.assertIn("unrelated", self.browser.text("#verdict"))
        self.assertIn(f"{REFERENCE}:1-999", self.browser.text("#unaligned"))


if __name__ == "__main__":
    unittest.main()
